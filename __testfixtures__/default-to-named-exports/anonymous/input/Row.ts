const memo = <T>(value: T) => value;
export function Row() {}
export default memo(Row);
