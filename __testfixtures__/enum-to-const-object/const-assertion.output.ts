export const Kind = { Main: 'main', Audio: 'audio' } as const;
export type Kind = (typeof Kind)[keyof typeof Kind];
export const track = { kind: Kind.Main, other: Kind.Audio, third: (Kind.Main) };
export let fixed = Kind.Main;
