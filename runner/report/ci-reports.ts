// Reports for CI systems. A file that would change is an annotation too, so that `--check` shows where.
import { absolute, relative } from '../../core/paths.js';
import { realPath } from '../files/disk.js';
import { gitRootOf } from '../files/git.js';
import type { Report } from '../contract/report.js';
import { printable } from './terminal.js';
import { version } from './version.js';

interface Annotation {
  rule: string;
  level: 'note' | 'warning' | 'error';
  /** From the repository's root, which is where both formats start. */
  path: string | undefined;
  line: number;
  column: number;
  message: string;
}

const LEVELS = { match: 'note', skip: 'note', warning: 'warning', error: 'error' } as const;

/** The first line that a diff removes, or adds a line before. */
function firstChangedLine(diff: string): number {
  const [, start = '1', context = ''] = /^@@ -(\d+).*\n((?: [^\n]*\n)*)/m.exec(diff) ?? [];
  return Math.max(1, Number(start) + context.split('\n').length - 1);
}

function annotationsOf({ findings, files, errors, written }: Report, cwd: string, isCheck: boolean): Annotation[] {
  const root = gitRootOf(cwd) ?? cwd;
  const located = (path: string): string | undefined =>
    path === '.' ? undefined : relative(root, absolute(cwd, path));
  return [
    ...findings.map(({ codemod, code, severity, path, line, column, message }) => ({
      rule: `${codemod}/${code}`,
      level: LEVELS[severity],
      path: located(path),
      line,
      column,
      message,
    })),
    ...files
      .filter(({ movedFrom }) => movedFrom === undefined)
      .map(({ path, status, diff, movedTo }): Annotation => ({
        rule: written ? 'changed' : 'would-change',
        level: isCheck ? 'error' : 'note',
        path: located(path),
        line: firstChangedLine(diff),
        column: 1,
        message: `This file ${written ? 'was' : 'would be'} ${movedTo === undefined ? status : `moved to ${movedTo}`}.`,
      })),
    ...errors.map(({ path, message }): Annotation => ({
      rule: 'run-failed',
      level: 'error',
      path: located(path),
      line: 1,
      column: 1,
      message,
    })),
  ];
}

/** The report as `json`, `github` or `sarif`. */
export function reportLines(reporter: string, report: Report, isCheck: boolean): string[] {
  const cwd = realPath(process.cwd());
  if (reporter === 'github') return githubLines(report, cwd, isCheck);
  return [JSON.stringify(reporter === 'sarif' ? toSarif(report, cwd, isCheck) : report, undefined, 2)];
}

/** GitHub Actions' workflow commands. */
export function githubLines(report: Report, cwd: string, isCheck: boolean): string[] {
  const data = (text: string): string => printable(text.replace(/[%\r\n]/g, encodeURIComponent));
  const property = (text: string): string => data(text).replace(/[:,]/g, encodeURIComponent);
  return annotationsOf(report, cwd, isCheck).map(({ rule, level, path, line, column, message }) => {
    const place = path === undefined ? '' : `file=${property(path)},line=${line},col=${column},`;
    return `::${level === 'note' ? 'notice' : level} ${place}title=${property(rule)}::${data(message)}`;
  });
}

/** SARIF 2.1.0. */
export function toSarif(report: Report, cwd: string, isCheck: boolean): object {
  const annotations = annotationsOf(report, cwd, isCheck);
  // Code scanning refuses a whole upload for one result without a place, so the run's own stand at its folder.
  const here = relative(gitRootOf(cwd) ?? cwd, cwd) || '.';
  const rules = [...new Set(annotations.map(({ rule }) => rule))];
  const results = annotations.map(({ rule, level, path, line, column, message }) => ({
    ruleId: rule,
    ruleIndex: rules.indexOf(rule),
    level,
    // `{0}` would be a placeholder, and `[text](target)` a link.
    message: { text: message.replace(/[{}]/g, '$&$&').replace(/\[([^[\]]*)\](?=\()/g, '\\[$1\\]') },
    locations: [
      {
        physicalLocation: {
          artifactLocation: { uri: (path || here).split('/').map(encodeURIComponent).join('/') },
          region: { startLine: line, startColumn: column },
        },
      },
    ],
  }));
  return {
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [
      {
        tool: { driver: { name: 'morphkit', version: version(), rules: rules.map((id) => ({ id })) } },
        invocations: [{ executionSuccessful: report.errors.length === 0 }],
        columnKind: 'utf16CodeUnits',
        results,
      },
    ],
  };
}
