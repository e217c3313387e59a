// The list of all the ways in which an edit that parses can still change what the code does.
import type { ts } from '../compiler/index.js';
import type { Doubt } from '../edits/doubt.js';
import type { Edit } from '../edits/edit.js';
import { assignment } from './assignment.js';
import { context } from './context.js';
import { displacedDirectives, unwrappedDirectives } from './directives.js';
import type { Draft } from './draft.js';
import { copiedEffects, evaluation } from './evaluation.js';
import { shadowedGlobals } from './globals.js';
import { namesInBlock, namesInCaptures, namesInTemplate } from './hiding.js';
import { changedCasts } from './jsdoc-cast.js';
import { nestedLabels } from './labels.js';
import { misplacedImports, misplacedWords } from './misplaced.js';
import { oneValue } from './one-value.js';
import { chainAround, chainInCapture } from './optional-chain.js';
import { pureMark } from './pure-mark.js';
import { receiver } from './receiver.js';
import { redeclared } from './redeclared.js';
import { spreadOfMatchedProp } from './spread-prop.js';
import { displacedSuppressions } from './suppressions.js';

/** An edit is skipped for the first that holds. */
const OF_CODE: ((draft: Draft) => Doubt[])[] = [
  assignment,
  chainAround,
  oneValue,
  spreadOfMatchedProp,
  chainInCapture,
  context,
  misplacedWords,
  misplacedImports,
  namesInCaptures,
  namesInTemplate,
  namesInBlock,
  redeclared,
  nestedLabels,
  shadowedGlobals,
  evaluation,
  copiedEffects,
  receiver,
  unwrappedDirectives,
  pureMark,
];

/** These look at the text alone, and so hold for removals and plain text too. */
const OF_TEXT: ((tree: ts.SourceFile, edit: Edit) => Doubt[])[] = [
  displacedDirectives,
  displacedSuppressions,
  changedCasts,
];

export const doubtsAboutCode = (draft: Draft): Doubt[] => OF_CODE.flatMap((hazard) => hazard(draft));

export const doubtsAboutText = (tree: ts.SourceFile, edit: Edit): Doubt[] =>
  edit.isRename ? [] : OF_TEXT.flatMap((hazard) => hazard(tree, edit));

export function withDoubts(edit: Edit, doubts: readonly Doubt[]): Edit {
  return doubts.length === 0 ? edit : { ...edit, doubts: [...(edit.doubts ?? []), ...doubts] };
}
