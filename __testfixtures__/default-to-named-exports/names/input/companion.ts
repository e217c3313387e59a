export type Companion = { size: number };
const Companion = { size: 1 };
export default Companion;
