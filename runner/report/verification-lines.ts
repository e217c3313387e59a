import { isComponent } from '../../core/components/read.js';
import { getOrCreate } from '../../core/memo.js';
import type { Report, Verification } from '../contract/report.js';
import { plural, printable } from './terminal.js';

const SHOWN_PATHS = 5;

const REASONS = {
  'no-tsconfig': 'in no tsconfig',
  'invalid-tsconfig': 'the tsconfig cannot be read',
  'unchecked-javascript': 'JavaScript without checkJs',
  nocheck: '@ts-nocheck or noCheck',
  ignored: 'an ignored project that imports the changes',
};

/** What the type check left out, and where it was the slow one. */
export function verificationLines({ verification, verifiedWith }: Report): string[] {
  const { unverified = [], fallbacks = [] } = verification ?? {};
  const groups = new Map<string, string[]>();
  const add = (title: string, path: string): unknown => getOrCreate(groups, title, () => []).push(path);
  for (const { path, reason } of unverified) add(`Not verified (${REASONS[reason]})`, path);
  for (const { path, message } of fallbacks)
    add(`Checked with the slower TypeScript 6 (${message.replace(/\.$/, '')})`, path);
  const flags = (verifiedWith ? [] : (verification?.markupCheckers ?? [])).map(
    (command) => `--verify-with '${command}'`,
  );
  return [
    ...[...groups].map(([title, paths]) => `${title}: ${printable(listed(paths))}`),
    ...(flags.length > 0 ? [`Not verified: the markup of components. ${flags.join(' and ')} would check it.`] : []),
  ];
}

/** Many files are named by their folders, as deep as the line has room for. */
function listed(paths: readonly string[]): string {
  const depths = paths.map((path) => path.split('/').length);
  for (let depth = depths.reduce((a, b) => Math.max(a, b)); ; depth--) {
    const folders = new Map<string, string[]>();
    for (const path of paths) getOrCreate(folders, path.split('/').slice(0, depth).join('/'), () => []).push(path);
    if (folders.size > SHOWN_PATHS && depth > 1) continue;
    const names = [...folders].map(([folder, files]) =>
      files.length === 1 ? files[0]! : `${folder}/ (${plural(files.length, 'file')})`,
    );
    const more = names.length > SHOWN_PATHS ? ` and ${names.length - SHOWN_PATHS} more, which --json lists` : '';
    return names.slice(0, SHOWN_PATHS).join(', ') + more;
  }
}

/** The end of the summary of a run that changes files. */
export function verificationSentences({ verification, verifiedWith, files }: Report): string {
  const commands = verifiedWith?.commands.map((command) => `"${printable(command)}"`).join(' and ');
  return (verification ? ` ${typesSentence(verification, files)}` : '') + (commands ? ` It passes ${commands}.` : '');
}

function typesSentence({ files, checks, unverified = [] }: Verification, changed: Report['files']): string {
  const count =
    changed.filter(({ path, movedTo }) => movedTo === undefined && (/\.[cm]?[jt]sx?$/i.test(path) || isComponent(path)))
      .length - files;
  const hasConfig = unverified.some(({ reason }) => reason === 'invalid-tsconfig');
  if (files === 0 && (count > 0 || checks === 0))
    return `Not verified: no tsconfig ${hasConfig ? 'that can be read ' : ''}type-checks the changed files.`;
  return `No new type errors${count > 0 ? `, but ${plural(count, 'file')} could not be verified` : ''}.`;
}
