import { code, defineCodemod } from 'morphkit';

export default defineCodemod({
  name: 'rare',
  parallel: true,
  file(file) {
    for (const { node, captures } of file.find('Math.pow($A, $B)'))
      file.replace(node, code`${captures.A} ** ${captures.B}`);
  },
});
