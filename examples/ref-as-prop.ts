import { ast, code, defineCodemod, Node, pattern, SyntaxKind } from 'morphkit';

const render = ast.union(ast.kind(SyntaxKind.ArrowFunction), ast.kind(SyntaxKind.FunctionExpression));
const call = ast.callExpression(pattern("import { forwardRef } from 'react'; forwardRef"), ast.ref('render'));

export default defineCodemod({
  name: 'ref-as-prop',
  description: "Take a component's ref as a prop, as React 19 allows, in place of forwardRef",
  file(file) {
    for (const { node, captures } of file.find(call)) {
      const fn = render.match(captures.render)?.node;
      const [props, ref] = fn?.getParameters() ?? [];
      const [element, given] = node.getTypeArguments();
      const [names, type] = [props?.getNameNode(), given ?? props?.getTypeNode()];
      if (!fn || !props || !ref || Node.isArrayBindingPattern(names) || (!element && !!type !== !!ref.getTypeNode())) {
        file.skip(node, {
          code: 'unusual-form',
          message: 'Its function has to be written here, with props and a ref.',
        });
        continue;
      }
      file.change('Take the ref as a prop', () => {
        const binding = ref.getName() === 'ref' ? 'ref' : `ref: ${ref.getName()}`;
        if (Node.isObjectBindingPattern(names)) file.prepend(names, binding);
        else file.replace(names!, `{ ${binding}, ...${props.getName()} }`);
        const refType = element ? code`import type { Ref } from 'react'; Ref<${element}>` : ref.getTypeNode();
        if (refType) file.setType(props, type ? code`${type} & { ref?: ${refType} }` : code`{ ref?: ${refType} }`);
        file.remove(ref);
        file.replace(node, fn);
      });
    }
  },
});
