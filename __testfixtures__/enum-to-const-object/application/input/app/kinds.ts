export enum Valued {
  A = 'a',
}
export enum Typed {
  A = 'a',
}
export enum Published {
  A = 'a',
}
