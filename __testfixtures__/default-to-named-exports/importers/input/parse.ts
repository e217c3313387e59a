export const LIMIT = 3;
export default class Parser {}
