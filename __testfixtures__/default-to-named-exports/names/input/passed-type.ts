import type Box from './Box';
export default Box;
