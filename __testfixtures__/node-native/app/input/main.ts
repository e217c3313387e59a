import { Level } from './level';

export class Log {
  constructor(private level: Level) {}
}
