enum Numeric { A }
enum Indexed { A = 'a' }
enum Listed { A = 'a' }
enum Keyed { A = 'a' }
enum Passed { A = 'a' }
enum Local { A = 'a' }
declare enum Outside { A = 'a' }
export const use = (key: 'A', other: keyof typeof Keyed) => [Indexed[key], Object.keys(Listed), String(Passed), Local.A.length];
