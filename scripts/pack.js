// `prepare` builds a clone, and an install from git. A tarball is built already, and npm warns of any package that has
// such a script, so the tarball's package.json has none. `prepack` calls this with "hide", and `postpack` with "restore".
import fs from 'node:fs';

const [SHOWN, HIDDEN] = ['"prepare":', '"build:clone":'];
const [from, to] = process.argv[2] === 'hide' ? [SHOWN, HIDDEN] : [HIDDEN, SHOWN];
fs.writeFileSync('package.json', fs.readFileSync('package.json', 'utf8').replace(from, to));
