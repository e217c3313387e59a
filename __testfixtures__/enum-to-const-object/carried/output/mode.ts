export const Mode = {
  Read: 'read',
  Write: 'write',
  Append: 'append',
} as const;
export type Mode = (typeof Mode)[keyof typeof Mode];

export const pinned = { mode: Mode.Read, other: (Mode.Write) };
