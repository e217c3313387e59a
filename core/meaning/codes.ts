/** The one hazard that takes types to see, and so is left to the built-ins that can cause it. */
export const DECORATOR_METADATA = 'decorator-metadata';

/** The author plainly did not mean these, so the edit is skipped. */
const SKIPS = [
  'evaluated-twice',
  'this-moved',
  'receiver-lost',
  'jump-moved',
  'await-moved',
  'not-allowed-here',
  'name-clash',
  'name-lost',
  'shadowed-global',
  'spread',
  'spread-prop',
  'list-as-value',
  'optional-chain',
  'not-assignable',
  'directive-moved',
  'comment-moved',
  'jsx-factory',
  'module-escapes',
  DECORATOR_METADATA,
] as const;

/** The author may have meant these, so the edit is made. */
const WARNINGS = ['effect-dropped', 'effect-conditional', 'effect-reordered'] as const;

/** What `allow` takes. */
export type HazardCode = (typeof SKIPS)[number] | (typeof WARNINGS)[number];

export const HAZARD_CODES: readonly string[] = [...SKIPS, ...WARNINGS];

export const isWarning = (code: string): boolean => (WARNINGS as readonly string[]).includes(code);
