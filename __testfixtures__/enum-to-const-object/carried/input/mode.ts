export enum Mode {
  Read = 'read',
  Write = 'write',
  Append = 'append',
}

export const pinned = { mode: Mode.Read as const, other: <const>(Mode.Write) };
