import { defineCodemod, UsageError } from '../../core/index.js';

export default defineCodemod({
  name: 'move',
  description: 'Move files, folders or exports, and update all that names them',
  options: {
    from: { type: 'list', required: true, description: 'The files or folders' },
    to: { type: 'string', required: true, description: 'Their new path, or a folder that they go into' },
    export: { type: 'list', description: 'Move only these exports of a file' },
  },
  failOnSkip: true,
  keepImportOrder: true,
  idempotent: false,
  project(project, { options: { from, to, export: names } }) {
    if (names.length === 0) return project.moveFile(from, to);
    const file = from.length === 1 ? project.getFile(from[0]!) : undefined;
    if (!file) throw new UsageError(`Exports move from one file, and "${from.join(' ')}" is none.`);
    project.moveExports(file, names, to);
  },
});
