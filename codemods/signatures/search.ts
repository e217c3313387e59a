// A search by signature is a codemod like any other.
import { defineCodemod, ts, type Codemod, type File } from '../../core/index.js';
import { getOrCreate } from '../lazy.js';
import { declaredIn, isExported, type Declared } from './declared.js';
import { describe } from './describe.js';
import { isToldByOutline, outlineFilter, outlineOfParameter } from './outline.js';
import { parseQuery, type Query } from './query.js';
import { byScore, MATCHES, scoreOf, wordScore, type Score } from './rank.js';
import { declarationReader, queryReader } from './readers.js';
import { Resolver } from './resolved.js';
import { ANYTHING } from './shape.js';
import { writtenCallable, type Reader } from './written.js';

export interface SearchOptions {
  exported?: boolean | undefined;
  limit?: number | undefined;
  /** Gets the number of hits before the limit. */
  onCount?: (count: number) => void;
}

interface Scorer {
  score: (declared: Declared) => Score | undefined;
  /** By what is written alone. */
  mayFit: (written: ts.SignatureDeclaration) => boolean;
}

function scorerFor(query: Query, program: ts.Program): Scorer {
  const checker = program.getTypeChecker();
  if ('word' in query) {
    const typeTextsOf = (declared: Declared): string[] => {
      const { parameters, returnType } = describe(declared, checker);
      return [...parameters.map(({ type }) => type), returnType];
    };
    return { score: (each) => wordScore(query.word, each.name, () => typeTextsOf(each)), mayFit: () => true };
  }
  const asked = writtenCallable(query.signature, queryReader(program));
  const wanted = query.isOnlyReturn ? { ...asked, isOpen: true } : asked;
  const [reader, resolver] = [declarationReader(checker), new Resolver(checker)];
  const isByOutline = wanted.parameters.every(({ shape }) => isToldByOutline(shape));
  const mayReturn = outlineFilter(wanted.returns(), 'from', checker);
  const mayTake = wanted.parameters.map(({ shape }) => outlineFilter(shape, 'into', checker));
  const mayBeMeant = ({ type, parameters }: ts.SignatureDeclaration): boolean =>
    mayReturn(type) && mayTake.every((takes) => parameters.some((each) => !!each.dotDotDotToken || takes(each.type)));
  const sketcher: Reader = {
    ...reader,
    implied: (node) => (isByOutline && ts.isParameter(node) ? outlineOfParameter(node, checker) : ANYTHING),
  };
  return {
    mayFit: (written) =>
      mayBeMeant(written) && !!scoreOf(wanted, writtenCallable(written, sketcher), checker, !!written.type),
    score({ written, signature, name }) {
      if (written && !mayBeMeant(written)) return undefined;
      const given = written ? writtenCallable(written, reader) : resolver.callableOf(signature);
      const score = scoreOf(wanted, given, checker, !!written?.type);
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

export function signatureCodemod(text: string, { exported, limit, onCount }: SearchOptions = {}): Codemod {
  const query = parseQuery(text);
  return defineCodemod({
    name: 'search',
    types: true,
    jsDoc: false,
    project({ files }) {
      const scorers = new Map<ts.Program, Scorer>();
      const hits = withoutCopies(files)
        .filter((file) => /[(=:]/.test(file.text))
        .flatMap((file) => {
          const program = file.sourceFile.getProject().getProgram().compilerObject;
          const [checker, { score, mayFit }] = [
            program.getTypeChecker(),
            getOrCreate(scorers, program, () => scorerFor(query, program)),
          ];
          return declaredIn(file.sourceFile, checker, mayFit, exported).flatMap((declared) => {
            const found = score(declared);
            return found
              ? [
                  {
                    file,
                    declared,
                    checker,
                    score: [...found, isExported(declared.holder, file.sourceFile, checker) ? 0 : 1],
                  },
                ]
              : [];
          });
        });
      onCount?.(hits.length);

      for (const [index, { file, declared, checker, score }] of hits
        .sort((a, b) => byScore(a.score, b.score))
        .slice(0, limit)
        .entries()) {
        const description = describe(declared, checker);
        const message = declared.qualifiedName + description.signature;
        const start = declared.place.getStart();
        const code = 'word' in query ? (score[0] === 2 ? 'type-name' : 'name') : MATCHES[score[0]!];
        file.report(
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
