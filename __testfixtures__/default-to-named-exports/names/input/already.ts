export const already = 1;
export default already;
