import { code, defineCodemod, pattern, type Code, type Node } from 'morphkit';

/** Only helpers whose native form does the same for every argument. `not` is `!` for the negation. */
const NATIVE: Record<string, (value: Node, not: string) => Code> = {
  isArray: (value, not) => code`${not}Array.isArray(${value})`,
  isInteger: (value, not) => code`${not}Number.isInteger(${value})`,
  isNil: (value, not) => code`${value} ${not || '='}= null`,
  isNull: (value, not) => code`${value} ${not || '='}== null`,
  isUndefined: (value, not) => code`${value} ${not || '='}== undefined`,
};

const negation = pattern('!$_');
const calls = Object.entries(NATIVE).flatMap(([name, native]) =>
  [`{ ${name} as helper } from 'lodash'`, `{ ${name} as helper } from 'lodash-es'`, `helper from 'lodash/${name}'`].map(
    (source) => ({ call: pattern(`import ${source}; helper($VALUE)`), native }),
  ),
);

export default defineCodemod({
  name: 'lodash-to-native',
  description: 'Replace lodash helpers that the language has',
  parallel: true,
  file(file) {
    for (const { call, native } of calls) {
      for (const { node, captures } of file.find(call)) {
        const negated = negation.match(node.getParentOrThrow());
        file.replace(negated?.node ?? node, native(captures.VALUE, negated ? '!' : ''));
      }
    }
  },
});
