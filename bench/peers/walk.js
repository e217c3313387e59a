// Prints the seconds that a pattern and a hand-written walk take over the same parsed trees.
import { ast, defineCodemod, Node, run, SyntaxKind } from 'morphkit';

const push = ast.node(SyntaxKind.CallExpression, {
  expression: ast.node(SyntaxKind.PropertyAccessExpression, { name: 'push' }),
});

function byHand({ sourceFile }) {
  let count = 0;
  sourceFile.forEachDescendant((node) => {
    const callee = node.asKind(SyntaxKind.CallExpression)?.getExpression();
    if (Node.isPropertyAccessExpression(callee) && callee.getName() === 'push') count++;
  });
  return count;
}

const compare = defineCodemod({
  name: 'compare',
  project({ files }) {
    const parsed = files.filter((file) => file.sourceFile);
    const ways = [(file) => file.find(push).length, byHand];
    const rounds = [1, 2, 3].map(() =>
      ways.map((count) => {
        const started = performance.now();
        return {
          total: parsed.reduce((sum, file) => sum + count(file), 0),
          seconds: (performance.now() - started) / 1000,
        };
      }),
    );
    if (new Set(rounds.flat().map(({ total }) => total)).size > 1) throw new Error('They found different matches.');
    console.log(
      JSON.stringify(ways.map((_, index) => rounds.map((round) => round[index].seconds).sort((a, b) => a - b)[1])),
    );
  },
});

const { errors } = await run({ codemods: [compare], dryRun: true });
if (errors[0]) throw new Error(errors[0].message);
