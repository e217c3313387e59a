enum Hidden { A, B }
export const FIRST = Hidden.A;
