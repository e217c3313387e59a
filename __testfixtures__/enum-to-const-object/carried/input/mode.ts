export enum Mode {
  Read = 'read',
  Write = 'write',
  Append = 'append',
}
