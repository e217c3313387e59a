import './b';
export const enum Mode { On }
