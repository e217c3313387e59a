export const thenDefault = () => 1;
