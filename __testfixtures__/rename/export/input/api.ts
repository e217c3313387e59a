export const getUser = () => 'Ada';
export const api = { getUser };
