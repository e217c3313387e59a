import { ast, code, defineCodemod, SyntaxKind } from '../../../core/index.js';
import { isTypeScript } from '../settings.js';

const CAST = ast.kind(SyntaxKind.TypeAssertionExpression);
/** A `<` that follows no name, or follows a keyword. The others are type arguments or comparisons. */
const MAY_CAST = /(?:[^\w$]|\b(?:return|typeof|await|yield|throw|case|of|in|void|delete|else|do|default)|^)<(?![<=])/;

// <T>x  →  x as T
export const casts = defineCodemod({
  name: 'casts',
  file(file) {
    if (!isTypeScript(file) || file.language === 'tsx' || !MAY_CAST.test(file.text)) return;
    for (const { node } of file.find(CAST))
      file.replace(node, code`${node.getExpression()} as ${node.getTypeNodeOrThrow()}`);
  },
});
