// A search by signature is a codemod like any other.
import { checker, defineCodemod, ts, type Codemod, type File } from '../../core/index.js';
import { getOrCreate } from '../lazy.js';
import { declaredBy, type Declared, type Sieve } from './declared.js';
import { describe } from './describe.js';
import { holdersIn, isExported, type Holder } from './holders.js';
import { outlineFilter } from './outline.js';
import { parseQuery, type Query } from './query.js';
import { byScore, MATCHES, scoreOf, takesAsMany, wordScore, type Score } from './rank.js';
import { declarationReader, queryReader } from './readers.js';
import { Resolver } from './resolved.js';
import { ANYTHING } from './shape.js';
import { writtenCallable, writtenParameters, type Reader } from './written.js';

export interface SearchOptions {
  exported?: boolean | undefined;
  limit?: number | undefined;
  /** Gets the number of hits before the limit. */
  onCount?: (count: number) => void;
}

interface Scorer extends Sieve {
  score: (declared: Declared) => Score | undefined;
}

/** For the project of `at`. */
function scorerFor(query: Query, at: ts.Node): Scorer {
  if ('word' in query) {
    const typeTextsOf = (declared: Declared): string[] => {
      const { parameters, returnType } = describe(declared);
      return [...parameters.map(({ type }) => type), returnType];
    };
    return {
      score: (each) => wordScore(query.word, each.name, () => typeTextsOf(each)),
      mayTake: () => true,
      mayFit: () => true,
    };
  }
  const asked = writtenCallable(query.signature, queryReader(at));
  const wanted = query.isOnlyReturn ? { ...asked, isOpen: true } : asked;
  const [reader, resolver] = [declarationReader(), new Resolver()];
  const sketcher: Reader = { ...reader, implied: () => ANYTHING };
  const mayReturn = outlineFilter(wanted.returns(), 'from');
  const mayPass = wanted.parameters.map(({ shape }) => outlineFilter(shape(), 'into'));
  const mayBeMeant = ({ type, parameters }: ts.SignatureDeclaration): boolean =>
    mayReturn(type) && mayPass.every((takes) => parameters.some((each) => !!each.dotDotDotToken || takes(each.type)));
  return {
    mayTake: (written) => takesAsMany(wanted, writtenParameters(written)),
    mayFit: (written) => mayBeMeant(written) && !!scoreOf(wanted, writtenCallable(written, sketcher), !!written.type),
    score({ written, signature, name }) {
      if (written && !mayBeMeant(written)) return undefined;
      const given = written ? writtenCallable(written, reader) : resolver.callableOf(signature());
      const score = scoreOf(wanted, given, !!written?.type);
      if (!score) return undefined;
      const unasked = wanted.isOpen ? given.parameters.length : 0;
      return [...score.slice(0, 2), unasked, name === query.name ? 0 : 1, score[2]!];
    },
  };
}

/** A package ships each function several times, and its declarations say it best. */
function withoutCopies(files: readonly File[]): File[] {
  const packageOf = ({ absolutePath }: File): string | undefined =>
    /^.*\/node_modules\/(?:@[^/]+\/)?[^/]+/.exec(absolutePath)?.[0];
  const isDeclaration = ({ path }: File): boolean => /\.d\.[cm]?ts$/.test(path);
  const typed = new Set(files.filter(isDeclaration).flatMap((file) => packageOf(file) ?? []));
  return files.filter((file) => isDeclaration(file) || !typed.has(packageOf(file)!));
}

/** Each project has a checker, and types, of its own. */
function byProject(holders: readonly Holder[]): Holder[][] {
  const projects = new Map<ts.CompilerOptions, Holder[]>();
  for (const each of holders) getOrCreate(projects, checker.optionsOf(each.holder), () => []).push(each);
  return [...projects.values()];
}

export function signatureCodemod(text: string, { exported, limit, onCount }: SearchOptions = {}): Codemod {
  const query = parseQuery(text);
  return defineCodemod({
    name: 'search',
    types: 'native',
    project({ files }) {
      const searched = withoutCopies(files).filter((file) => /[(=:]/.test(file.text));
      const order = new Map(searched.map((file, index) => [file, index]));
      const hits = byProject(searched.flatMap(holdersIn)).flatMap((holders) => {
        const scorer = scorerFor(query, holders[0]!.holder);
        return declaredBy(holders, scorer, exported).flatMap((declared) => {
          const found = scorer.score(declared);
          return found
            ? [{ declared, score: [...found, isExported(declared.holder) ? 0 : 1, order.get(declared.file)!] }]
            : [];
        });
      });
      onCount?.(hits.length);

      for (const [index, { declared, score }] of hits
        .sort((a, b) => byScore(a.score, b.score))
        .slice(0, limit)
        .entries()) {
        const description = describe(declared);
        const message = declared.qualifiedName + description.signature;
        const start = declared.place.getStart();
        const code = 'word' in query ? (score[0] === 2 ? 'type-name' : 'name') : MATCHES[score[0]!];
        declared.file.report(
          { start, end: start },
          {
            severity: 'match',
            code,
            message,
            details: { rank: index + 1, name: declared.name, text: message, ...description },
          },
        );
      }
    },
  });
}
