import { defineCodemod, UsageError } from '../../core/index.js';

export default defineCodemod({
  name: 'rename',
  description: 'Rename a top-level or exported name everywhere',
  options: {
    file: { type: 'string', required: true, description: 'The file that has the name' },
    from: { type: 'string', required: true, description: 'The name' },
    to: { type: 'string', required: true, description: 'The new name' },
    public: { type: 'boolean', description: "Rename it in a published package's entry too, which breaks its users" },
  },
  failOnSkip: true,
  idempotent: false,
  project(project, { options }) {
    const file = project.getFile(options.file);
    if (!file) throw new UsageError(`The file "${options.file}" does not exist.`);
    project.rename(file, options.from, options.to, { public: options.public });
  },
});
