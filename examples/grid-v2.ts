import { code, defineCodemod, pattern } from 'morphkit';

const grid = pattern("import { Grid } from '@mui/material'; <Grid $$$>$$$</Grid>");
const BREAKPOINTS = ['xs', 'sm', 'md', 'lg', 'xl'];

export default defineCodemod({
  name: 'grid-v2',
  description: "Move from Material UI's Grid to Grid2, whose breakpoints are one size prop",
  file(file) {
    const grids = file.find(grid);
    if (grids.length === 0) return;
    // The two kinds cannot be nested in each other, so a file moves as a whole.
    file.change('Use Grid2', () => {
      for (const { node } of grids) {
        const sizes = BREAKPOINTS.flatMap((name) => {
          const value = file.getProp(node, name);
          file.setProp(node, name, undefined);
          return value ? code`${name}: ${value === true ? code.string('grow') : value}` : [];
        });
        if (sizes.length > 0) file.setProp(node, 'size', code`{ ${sizes} }`);
        file.setProp(node, 'item', undefined);
        file.renameProp(node, 'justify', 'justifyContent');
        file.renameTag(node, file.addImport('@mui/material', 'Grid2'));
      }
    });
  },
});
