import { code, defineCodemod } from 'morphkit';

export default defineCodemod({
  name: 'common',
  parallel: true,
  file(file) {
    for (const { node, captures } of file.find('$A.push($B)'))
      file.replace(node, code`${captures.A}.add(${captures.B})`);
  },
});
