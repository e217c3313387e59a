/** Colours. */
export enum Color {
  Red = 'red', // like fire
  /** Like the sky. */
  SkyBlue = 'sky-' + 'blue',
}
export enum Tone { Dark = 'dark' }
