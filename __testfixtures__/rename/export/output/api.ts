export const loadUser = () => 'Ada';
export const api = { getUser: loadUser };
