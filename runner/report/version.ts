import { createRequire } from 'node:module';

export const version = (): string =>
  (createRequire(import.meta.url)('morphkit/package.json') as { version: string }).version;
