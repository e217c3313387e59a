import fs from 'node:fs';
import path from 'node:path';
import { project, type Files } from '../project.test-support.js';

export function lendJscodeshift(folder: string) {
  fs.mkdirSync(`${folder}/node_modules`, { recursive: true });
  fs.symlinkSync(path.resolve('node_modules/jscodeshift'), `${folder}/node_modules/jscodeshift`, 'junction');
}

/** A project that has jscodeshift. */
export function app(files: Files) {
  const made = project({ 'package.json': { private: true }, ...files });
  lendJscodeshift(made.root);
  return made;
}

/** The body of a transform that renames `old` to `fresh`, and has recast print each statement again. */
export const RENAME = `{
  const j = api.jscodeshift;
  const root = j(file.source);
  const found = root.find(j.Identifier, { name: 'old' }).forEach((path) => { path.node.name = 'fresh'; });
  root.find(j.ExpressionStatement).forEach((path) => { path.node.original = null; });
  return found.size() > 0 ? root.toSource() : null;
}`;

export const commonJs = (body: string) =>
  `const fs = require('fs');\nmodule.exports = async (file, api, options) => ${body};\n`;
