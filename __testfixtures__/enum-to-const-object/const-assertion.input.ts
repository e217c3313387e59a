export enum Kind { Main = 'main', Audio = 'audio' }
export const track = { kind: Kind.Main as const, other: <const>Kind.Audio, third: (Kind.Main) as const };
export let fixed = Kind.Main as const;
