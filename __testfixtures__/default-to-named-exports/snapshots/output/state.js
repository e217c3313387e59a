export let state = 1;
export const bump = () => state++;
