import { defineCodemod, UsageError } from '../../core/index.js';

export default defineCodemod({
  name: 'move-import',
  description: 'Import some names, or a whole module, from another module',
  options: {
    from: {
      type: 'string',
      required: true,
      description: 'The old module; a relative one starts at the working directory',
    },
    to: { type: 'string', required: true, description: 'The new module' },
    names: {
      type: 'list',
      description: 'The exports that move, each as name or old:new; without it, the whole module does',
    },
  },
  file(file, { options: { from, to, names } }) {
    file.moveImport(from, to, names.length > 0 ? Object.fromEntries(names.map(renaming)) : undefined);
  },
});

function renaming(entry: string): [old: string, fresh: string] {
  const [, old, fresh = old] = /^([\p{ID_Continue}$]+)(?:\s*:\s*([\p{ID_Continue}$]+))?$/u.exec(entry) ?? [];
  if (!old) throw new UsageError(`The option "names" takes names such as act or flush:flushAll, not "${entry}".`);
  return [old, fresh!];
}
