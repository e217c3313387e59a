import { ast, defineCodemod, SyntaxKind } from '../../../core/index.js';
import { declareOnly, isBareField } from '../erasable/fields.js';
import erasableSyntax from '../erasable/index.js';
import importExtensions from '../extensions/index.js';
import { fieldSemanticsOf, isTypeScript, optionsOf } from '../settings.js';
import typeImports from '../type-imports/index.js';
import { setFlags } from './flags.js';
import { listWhatIsLeft } from './to-do.js';

const FIELD = ast.kind(SyntaxKind.PropertyDeclaration);

/** Node defines every field. Where the compiler has not, one without a value would start to hide what it inherits. */
const declareFields = defineCodemod({
  name: 'declare-fields',
  project({ files, modules }) {
    for (const file of files.filter((each) => isTypeScript(each) && /\bclass\b/.test(each.text))) {
      const fields = fieldSemanticsOf(optionsOf(file, modules)) === 'assigned' ? file.find(FIELD) : [];
      const bare = fields.map(({ node }) => node.compilerNode).filter(isBareField);
      if (bare.length > 0) file.change('Declare the fields', () => bare.forEach((field) => declareOnly(field, file)));
    }
  },
});

const finish = defineCodemod({
  name: 'finish',
  types: 'native',
  project(project) {
    setFlags(project);
    listWhatIsLeft(project);
  },
});

export default defineCodemod({
  name: 'node-native',
  description: 'Make the source run in Node as it is, set the flags that keep it so, and list what is left',
  steps: [erasableSyntax, declareFields, typeImports, [importExtensions, { extension: 'ts' }], finish],
});
