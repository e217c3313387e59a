import type { Part } from '../edits/edit.js';
import { reindented } from '../edits/stray-comments.js';
import { getOrCreate } from '../memo.js';
import { multilineLiterals, type Comment } from '../syntax/comments.js';
import type { Snippet } from '../syntax/snippet.js';
import { styleOf } from '../syntax/style.js';
import { endsLine, eolAt, indentAt, LINE_BREAK, shiftedIndent, startsLine } from '../syntax/text.js';
import { fillParts } from './fill.js';
import { unitConverter } from './indentation.js';
import type { LineBreak } from './operator-breaks.js';
import type { FilledHole, Site } from './site.js';

/** Collects parts, and knows the indentation of the line that it is on. */
export class Writer {
  readonly parts: Part[] = [];
  readonly snippet: Snippet;
  readonly #site: Site;
  readonly #breaks: readonly LineBreak[];
  readonly #listIndents = new Map<object, string>();
  readonly #convert: (indent: string) => string;
  #indent: string;

  constructor(snippet: Snippet, site: Site, breaks: readonly LineBreak[]) {
    this.snippet = snippet;
    this.#site = site;
    this.#breaks = breaks;
    this.#indent = site.indent;
    this.#convert = unitConverter(snippet.tree.text.slice(snippet.start, snippet.end), () =>
      styleOf(site.tree).indent(),
    );
  }

  add(...parts: Part[]): void {
    this.parts.push(...parts);
  }

  startsLine(offset: number): boolean {
    if (offset === this.snippet.start) return startsLine(this.#site.tree.text, this.#site.start);
    return startsLine(this.snippet.tree.text, offset) || this.#breaks.some(({ end }) => end === offset);
  }

  endsLine(offset: number): boolean {
    if (offset === this.snippet.end) return endsLine(this.#site.tree.text, this.#site.end);
    return endsLine(this.snippet.tree.text, offset) || this.#breaks.some(({ start }) => start === offset);
  }

  /** Writes a range of the template, with its lines at the site's indentation. */
  copy(start: number, end: number): void {
    if (start >= end) return;
    const { tree } = this.snippet;
    for (const piece of tree.text.slice(start, end).split(/(?=\n)/)) {
      const [lineStart, indent] = /^\n([ \t]*)/.exec(piece) ?? [];
      if (lineStart === undefined) {
        this.add(piece);
      } else if (multilineLiterals(tree).some((literal) => literal.start < start && start < literal.end)) {
        this.add({ verbatim: this.#eol + piece.slice(1) });
      } else if (endsLine(tree.text, start + 1) && start + piece.length < this.snippet.end) {
        this.add(this.#eol);
      } else {
        this.#newLine(this.#site.indent + this.#convert(indent!), piece.slice(lineStart.length));
      }
      start += piece.length;
    }
  }

  breakLine({ indent, list }: LineBreak): void {
    this.#newLine(list ? getOrCreate(this.#listIndents, list, () => this.#indent) + indent : indent);
  }

  fill(hole: FilledHole): void {
    const { text } = hole.fill[0].getSourceFile();
    const { start, end } = hole.source;
    const shift = { from: indentAt(text, start), to: this.#indent };
    this.add(...fillParts(hole, this.snippet, this.#site, shift));
    if (LINE_BREAK.test(text.slice(start, end))) this.#indent = shiftedIndent(indentAt(text, end), shift);
  }

  /** A comment has to start its line, or it would count as the end of the line before. */
  lead(offset: number, text: string): void {
    if (LINE_BREAK.test(text) && !this.startsLine(offset)) {
      const last = this.parts.findLastIndex((part) => typeof part === 'string');
      if (last >= 0) this.parts[last] = (this.parts[last] as string).replace(/ +$/, '');
      this.#newLine(this.#indent);
    }
    this.add(text);
  }

  commentsAbove(comments: readonly Comment[]): void {
    for (const comment of comments) {
      this.add(reindented(this.#site.tree, comment, this.#indent));
      if (endsLine(this.#site.tree.text, comment.end)) this.#newLine(this.#indent);
      else this.add(' ');
    }
  }

  commentsAfter(offset: number, comments: readonly Comment[]): void {
    const indent = this.#breaks.find(({ start, list }) => start === offset && !list)?.indent ?? this.#indent;
    for (const comment of comments) {
      if (startsLine(this.#site.tree.text, comment.start)) this.#newLine(indent);
      else this.add(' ');
      this.add(reindented(this.#site.tree, comment, this.#indent));
    }
  }

  get #eol(): string {
    return eolAt(this.#site.tree.text, this.#site.start);
  }

  #newLine(indent: string, text = ''): void {
    this.#indent = indent;
    this.add(this.#eol + indent + text);
  }
}
