import type { Level } from './level.ts';

export class Log {
  private level: Level;

  constructor(level: Level) {
    this.level = level;
  }
}
