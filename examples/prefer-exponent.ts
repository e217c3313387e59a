import { ast, code, defineCodemod, pattern } from 'morphkit';

const pow = pattern('$MATH.pow($BASE, $EXPONENT)', { MATH: ast.global('Math') });

export default defineCodemod({
  name: 'prefer-exponent',
  description: 'Use ** instead of Math.pow',
  file(file) {
    for (const { node, captures } of file.find(pow)) {
      file.replace(node, code`${captures.BASE} ** ${captures.EXPONENT}`);
    }
  },
});
