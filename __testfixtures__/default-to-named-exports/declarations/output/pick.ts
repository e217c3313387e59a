export function pick(value: string): string;
export function pick(value: number): number;
export function pick(value: unknown) { return value; }
