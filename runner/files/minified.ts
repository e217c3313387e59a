const LONG_LINE = 500;

export const hasMinifiedName = (path: string): boolean => /[.-]min\.[cm]?js$/i.test(path);

/** Whether most of the text is very long lines of dense code. A long string or table of numbers does not count. */
export function looksMinified(text: string): boolean {
  let minified = 0;
  for (let start = 0, end = 0; start - minified < text.length / 2; start = end + 1) {
    // Short lines are passed over many at a time.
    end = text.lastIndexOf('\n', start + LONG_LINE);
    if (end < start) end = text.indexOf('\n', start);
    if (end < 0) end = text.length;
    if (end - start > LONG_LINE && isDense(text.slice(start, end))) minified += end - start;
    if (end === text.length) break;
  }
  return minified > text.length / 2;
}

function isDense(line: string): boolean {
  const code = line.slice(0, 20_000).replace(/"(?:[^"\\]|\\.)*"?|'(?:[^'\\]|\\.)*'?|`[^`]*`?/g, '""');
  const count = (pattern: RegExp): number => code.match(pattern)?.length ?? 0;
  const tightOperators = count(/[\w)\]][=;][\w(["!]|\)\{/g);
  return tightOperators >= 10 && count(/\s/g) < code.length / 10;
}
