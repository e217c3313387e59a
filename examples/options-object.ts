import { ast, code, defineCodemod, Node, pattern } from 'morphkit';

export default defineCodemod({
  name: 'options-object',
  description: "Pass a function's later arguments as one object",
  options: {
    module: { type: 'string', required: true, description: 'Where the function is imported from' },
    name: { type: 'string', required: true, description: 'Its exported name' },
    keep: { type: 'number', default: 1, description: 'How many arguments stay as they are' },
    keys: { type: 'list', required: true, description: 'The key for each of the others' },
  },
  file(file, { options: { module, name, keep, keys } }) {
    const callee = pattern(`import { ${name} as callee } from ${code.string(module).toString()}; callee`);
    for (const { node } of file.find(ast.callExpression(callee))) {
      const later = node.getArguments().slice(keep);
      const isDone = later.length === 1 && Node.isObjectLiteralExpression(later[0]);
      if (node.getArguments().some((each) => Node.isSpreadElement(each)) || later.length > keys.length) {
        file.skip(node, { code: 'unknown-arguments', message: 'It is not known which key each argument gets.' });
      } else if (later.length > 0 && !isDone) {
        const entries = later.map((value, index) =>
          value.getText() === keys[index] ? value : code`${keys[index]!}: ${value}`,
        );
        file.change('Pass an options object', () => {
          for (const argument of later) file.remove(argument);
          file.append(node, code`{ ${entries} }`);
        });
      }
    }
  },
});
