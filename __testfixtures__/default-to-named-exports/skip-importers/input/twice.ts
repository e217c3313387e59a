export const twice = 1;
export default twice;
