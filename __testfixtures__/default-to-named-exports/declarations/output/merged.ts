export interface Merged { size: number }
export function Merged(): Merged { return { size: 1 }; }
