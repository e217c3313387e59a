import fs from 'node:fs';
import path from 'node:path';
import { UsageError } from '../../core/errors.js';
import { absolute, relative } from '../../core/paths.js';
import { ifPresent } from '../files/disk.js';
import { colorsFor, printable, printLines } from '../report/terminal.js';
import type { Arguments } from './arguments.js';

const codemodText = (name: string): string => `import { code, defineCodemod, pattern } from 'morphkit';

// $NAME is one node, and $$$NAME any number. "morphkit inspect --code '…'" shows how code is parsed.
const indexCheck = pattern('$LIST.indexOf($ITEM) !== -1');

export default defineCodemod({
  name: '${name}',
  description: 'Use includes instead of comparing indexOf with -1',
  // Large runs may use several threads. Take this out if the codemod remembers anything from file to file.
  parallel: true,
  file(file) {
    for (const { node, captures } of file.find(indexCheck)) {
      if (captures.ITEM.getText() === 'NaN') {
        file.skip(node, { code: 'nan', message: 'includes finds NaN, and indexOf does not.' });
        continue;
      }
      file.replace(node, code\`\${captures.LIST}.includes(\${captures.ITEM})\`);
    }
  },
});
`;

const FIXTURES = {
  'basic.input.ts': "export const isAdmin = (roles: string[]) => roles.indexOf('admin') !== -1;\n",
  'basic.output.ts': "export const isAdmin = (roles: string[]) => roles.includes('admin');\n",
  'nan.input.ts': 'export const hasGap = (values: number[]) => values.indexOf(NaN) !== -1;\n',
  'nan.case.json': '{ "unchanged": true, "skips": ["nan"] }\n',
};

export async function newCommand({ positionals: [given, extra] }: Arguments): Promise<number> {
  if (given === undefined || extra !== undefined)
    throw new UsageError('Give one name, as in "morphkit new use-logger".');
  const cwd = process.cwd();
  const { dir: folder, base: name } = path.posix.parse(absolute(cwd, given.replace(/\.ts$/, '')));
  if (!/^\w[\w-]*$/.test(name) || name === 'index' || /(?:^|\/)\.*$/.test(given)) {
    throw new UsageError(`"${given}" cannot name a codemod. Use letters, digits and dashes, as in "use-logger".`);
  }
  const fixtures = `${folder}/__testfixtures__/${name}`;
  const files = [
    [`${folder}/${name}.ts`, codemodText(name)],
    ...Object.entries(FIXTURES).map(([file, text]) => [`${fixtures}/${file}`, text]),
  ] as [string, string][];
  const taken = files.find(([file]) => ifPresent(() => fs.lstatSync(file)));
  if (taken) throw new UsageError(`${relative(cwd, taken[0])} exists, so nothing was written. Choose another name.`);

  fs.mkdirSync(fixtures, { recursive: true });
  for (const [file, text] of files) fs.writeFileSync(file, text, { flag: 'wx' });
  const colors = colorsFor(process.stdout);
  const shown = printable(relative(cwd, files[0]![0]));
  const word = /^[\w./-]+$/.test(shown) ? shown : JSON.stringify(shown);
  printLines(process.stdout, [
    ...files.map(([file]) => `${colors.green('created')} ${printable(relative(cwd, file))}`),
    '',
    `Next: ${colors.bold(`morphkit test ${word}`)}`,
    `Then: morphkit run ${word} --dry-run`,
  ]);
  return 0;
}
