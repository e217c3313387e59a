import { ast, code, defineCodemod, SyntaxKind, type Reason } from '../../core/index.js';
import { initializerFor, NoInitializer } from './initializer.js';

const TAG = /(?:^|[\s*/])@autoInit(?![\w-])/;

export default defineCodemod({
  name: 'auto-init',
  description: 'Give each variable tagged @autoInit an initializer built from its type',
  types: true,
  file(file) {
    if (!file.text.includes('@autoInit')) return;
    const statements = file.find(ast.kind(SyntaxKind.VariableStatement)).map(({ node }) => node);
    let next = 0;
    for (const comment of file.comments().filter(({ text }) => TAG.test(text))) {
      while (next < statements.length && statements[next]!.getStart() < comment.end) next++;
      const statement = statements[next] && statements[next]!.getPos() <= comment.start ? statements[next] : undefined;
      const before = file.text.slice(comment.start - file.positionOf(comment).column + 1, comment.start);
      const isTrailing = /\S/.test(before) && /^[ \t]*(?:[\r\n]|$)/.test(file.text.slice(comment.end));
      if (!statement || isTrailing) {
        file.skip(comment, { code: 'not-a-variable', message: 'The tag has to stand before a variable statement.' });
        continue;
      }
      for (const variable of statement.getDeclarations()) {
        const obstacle = variable.hasInitializer() ? HAS_VALUE : statement.isAmbient() ? AMBIENT : undefined;
        if (obstacle) {
          file.skip(variable, obstacle);
          continue;
        }
        try {
          const [name, type, value] = [variable.getNameNode(), variable.getTypeNode(), initializerFor(variable)];
          file.replace(variable, type ? code`${name}: ${type} = ${value}` : code`${name} = ${value}`);
        } catch (error) {
          if (!(error instanceof NoInitializer)) throw error;
          file.skip(variable, { code: error.code, message: error.message });
        }
      }
    }
  },
});

const HAS_VALUE: Reason = {
  code: 'has-initializer',
  message: 'It has an initializer already. Delete that to get a new one.',
};
const AMBIENT: Reason = { code: 'ambient', message: 'A declared variable cannot have an initializer.' };
