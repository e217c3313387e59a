export interface Merged { size: number }
export default function Merged(): Merged { return { size: 1 }; }
