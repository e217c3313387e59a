const memo = <T>(value: T) => value;
export function Row() {}
export const MemoRow = memo(Row);
