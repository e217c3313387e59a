// What the page of `--reporter html` is given. The page's script imports these types, and so this imports nothing.

export interface PagePlace {
  path: string;
  line: number;
  column: number;
}

export interface PageShape {
  codemod: string;
  traits: string[];
  example: string;
  places: PagePlace[];
}

export interface PageFinding extends PagePlace {
  message: string;
  /** The lines around it, or the hunks of a change that is held back. */
  excerpt: { first: number; lines: string[] } | { diff: string } | undefined;
}

export interface PageReason {
  kind: 'held' | 'error' | 'warning' | 'skip' | 'match';
  code: string;
  findings: PageFinding[];
}

export interface PageFile {
  path: string;
  status: string;
  movedFrom?: string | undefined;
  diff: string;
}

export interface PageData {
  title: string;
  /** As it could be typed again. */
  command: string;
  summary: string;
  /** What was not verified. */
  notes: string[];
  /** Why the run failed. */
  errors: string[];
  shapes: PageShape[];
  reasons: PageReason[];
  files: PageFile[];
}
