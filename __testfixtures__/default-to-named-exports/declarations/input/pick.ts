export default function pick(value: string): string;
export default function pick(value: number): number;
export default function pick(value: unknown) { return value; }
