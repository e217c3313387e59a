import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { groupedBy } from '../../core/memo.js';
import type { Finding } from '../contract/report.js';
import { excerptKey, type RunResult } from '../diff/run-result.js';
import { packageFile } from '../runtime/package-files.js';
import type { PageData, PageReason } from './page-data.js';
import { traitText } from './shape-lines.js';
import { NO_COLORS } from './terminal.js';
import { errorLines, HELD_BACK, summaryLine, type Mode } from './text-report.js';
import { verificationLines } from './verification-lines.js';

const KINDS: PageReason['kind'][] = ['held', 'error', 'warning', 'skip', 'match'];

const kindOf = ({ severity, code }: Finding): PageReason['kind'] =>
  severity === 'error' && HELD_BACK.includes(code) ? 'held' : severity;

const quoted = (word: string): string => (/^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`);

function dataOf({ report, excerpts, subject }: RunResult, mode: Mode, argv: readonly string[]): PageData {
  const groups = groupedBy(report.findings, (finding) => `${kindOf(finding)} ${finding.code}`);
  const reasons = [...groups.values()].map((group) => ({
    kind: kindOf(group[0]!),
    code: group[0]!.code,
    findings: group.map((finding) => {
      const { path, line, column, message } = finding;
      return {
        path,
        line,
        column,
        message: message.replace(/^Held back: it/, 'It'),
        excerpt: excerpts?.get(excerptKey(finding)),
      };
    }),
  }));
  return {
    title: `morphkit ${subject?.codemods ?? ''}`.trim(),
    command: ['morphkit', ...argv].map(quoted).join(' '),
    summary: summaryLine(report, mode, NO_COLORS),
    notes: verificationLines(report),
    errors: errorLines(report.errors, NO_COLORS),
    shapes: (report.shapes ?? []).map((shape) => ({ ...shape, traits: shape.traits.map(traitText) })),
    reasons: reasons.sort((a, b) => KINDS.indexOf(a.kind) - KINDS.indexOf(b.kind)),
    files: report.files.filter(({ movedTo }) => movedTo === undefined),
  };
}

/** The build bundles `page/` with its libraries. */
const asset = (name: string): string => fs.readFileSync(packageFile(`dist/report/${name}`), 'utf8').trim();

/** One page that needs no other file. Its policy lets only its own script and style apply, and loads nothing. */
export function htmlReport(result: RunResult, mode: Mode, argv: readonly string[]): string {
  const [script, style] = [asset('main.js'), asset('style.css')];
  const allowed = (text: string): string => `'sha256-${createHash('sha256').update(text).digest('base64')}'`;
  // In ASCII, the page survives a shell that writes it in another encoding.
  const escape = (char: string): string => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`;
  const data = JSON.stringify(dataOf(result, mode, argv)).replace(/[<\u007f-\uffff]/g, escape);
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src ${allowed(script)}; style-src ${allowed(style)}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>morphkit</title>
<style>${style}</style>
</head>
<body>
${asset('body.html')}
<script type="application/json" id="data">${data}</script>
<script>${script}</script>
</body>
</html>`;
}
