import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import * as prettier from 'prettier';
import { formatAroundEdits } from './excerpt.js';

const member = (index: number) => `
  /** Number ${index}. */
  field${index} = log(${index}); // why
  ["key${index}"] = 1;

  method${index}(a: number) {
    log(1);

    try {
      const text = \`
a\`;
      log(2);
    } catch {
      log(3);
    }
    // last
    [a].forEach((b) => {
      b++;
      b--;
      b++;
      b--;
      log(4);
    });
  }
`;
const SOURCE = `import a from "a";\n${[0, 1].map((name) => `\nclass C${name} {${[0, 1, 2, 3].map(member).join('')}}\n`).join('')}`;
const EDITS = [
  (line: string) => (/^\s*log\(/.test(line) ? '' : line),
  (line: string) => line.replace(/log\(\d\)/, `log('${'x'.repeat(80)}')`),
  (line: string) => line.replace(/\bforEach/, `${'long'.repeat(20)}().forEach`),
  (line: string) => `${line}\n\n`,
];

test.each([{}, { semi: false }, { useTabs: true, endOfLine: 'crlf' as const }])(
  'formatting around the edits gives what formatting the whole file does: %j',
  async (options) => {
    const format = (text: string) => prettier.format(text, { parser: 'typescript', ...options });
    const original = await format(SOURCE);
    const lines = original.split(/(?<=\n)/);
    const edits = fc.array(fc.tuple(fc.nat(lines.length - 1), fc.constantFrom(...EDITS)), {
      minLength: 1,
      maxLength: 6,
    });
    let spared = 0;
    await fc.assert(
      fc.asyncProperty(edits, async (chosen) => {
        const byLine = new Map(chosen);
        const text = lines.map((line, index) => byLine.get(index)?.(line) ?? line).join('');
        const around = await formatAroundEdits('a.ts', original, text, format);
        spared += Number(around !== undefined);
        expect(around ?? (await format(text))).toBe(await format(text));
      }),
      { seed: 15, numRuns: 40 },
    );
    expect(spared).toBeGreaterThan(10);
  },
);

test('an edit among code that was not formatted stays as it is', async () => {
  const original = `${'log(1);\n'.repeat(200)}if (  a  ) {\n  log(1);\n}\n`;
  const text = `${original}log( 2 );\n`;
  expect(
    await formatAroundEdits('a.ts', original, text, (each) => prettier.format(each, { parser: 'typescript' })),
  ).toBe(text);
});

test('so does an edit of the only line that was not', async () => {
  const original = `import a from './a';\n${'log(1);\n'.repeat(200)}`;
  const text = original.replace('./a', './a.js');
  expect(
    await formatAroundEdits('a.ts', original, text, (each) => prettier.format(each, { parser: 'typescript' })),
  ).toBe(text);
});
