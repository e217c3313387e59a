export type Media = { kind: 'paper' | 'vinyl' };
