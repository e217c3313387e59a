module.exports = ({ path, source }, { jscodeshift: j }, { work }) => {
  const root = j(source);
  const isRare = work === 'rare';
  const callee = isRare ? { object: { name: 'Math' }, property: { name: 'pow' } } : { property: { name: 'push' } };
  const calls = root
    .find(j.CallExpression, { callee: { type: 'MemberExpression', computed: false, ...callee } })
    .filter(({ node }) => node.arguments.length === (isRare ? 2 : 1));
  calls.forEach(({ node }) => console.log(`match ${path}:${node.loc.start.line}`));
  if (isRare) calls.replaceWith(({ node }) => j.binaryExpression('**', ...node.arguments));
  else calls.forEach(({ node }) => (node.callee.property = j.identifier('add')));
  return calls.size() > 0 ? root.toSource() : undefined;
};
