export const Button = () => {};
