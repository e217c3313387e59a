// Whether it makes a difference that a module is loaded, apart from what it exports.
import { componentOf, moduleStatementsOf } from '../compiler/component-tree.js';
import { ts } from '../compiler/index.js';
import type { OpenFile } from '../files/open-file.js';
import { matchesGlob } from '../globs.js';
import { runningIn } from '../meaning/effects.js';
import { perObject } from '../memo.js';
import { absolute, relative } from '../paths.js';
import { textOf } from '../syntax/tree.js';
import { parseManifest, splitSpecifier } from '../workspace/manifest.js';
import type { Workspace } from '../workspace/workspace.js';
import type { Links } from './links.js';

/** A style applies once it is imported, and these packages are known to patch their surroundings. */
const ACTS_BY_NAME =
  /\.(?:css|s[ac]ss|less|styl)(?:$|\?)|^(?:reflect-metadata|zone\.js|core-js|colors|should|newrelic)(?:$|\/)|polyfill|\/(?:register|auto)$/;
/** At the top level of a package's entry, as far as a line shows. */
const PATCHES =
  /^(?:(?:globalThis|global|window|self|(?:Array|Object|String|Promise|Function)\.prototype)\.[\w$]+\s*(?:\?\?|\|\|)?=[^=]|customElements\.define\(|console\.\w+\()/m;

const acts = (statement: ts.Statement): boolean =>
  ts.isImportDeclaration(statement)
    ? !statement.importClause
    : ts.isExpressionStatement(statement)
      ? !ts.isStringLiteral(statement.expression) && !setsOwn(statement.expression)
      : ts.isIfStatement(statement) || ts.isTryStatement(statement) || ts.isIterationStatement(statement, false);

/** `module.exports = …` and `Button.displayName = …` only make what is exported. */
const setsOwn = (node: ts.Expression): boolean =>
  ts.isBinaryExpression(node) &&
  /^(?:module\.exports\b|exports\.)|\.(?:displayName|propTypes|defaultProps)$/.test(textOf(node.left));

const mayAct = (node: ts.Node): boolean =>
  (ts.isCallExpression(node) || ts.isNewExpression(node)) &&
  !/^(?:Object\.freeze|Symbol|Map|Set|WeakMap|WeakSet|RegExp|require)$/.test(textOf(node.expression));

const callsAtOnce = perObject((statements: readonly ts.Node[]) => runningIn(statements, mayAct).length > 0);

export class LoadEffects {
  readonly #links: Links;
  readonly #workspace: Workspace;
  readonly #open: (path: string) => OpenFile;

  constructor(links: Links, workspace: Workspace, open: (path: string) => OpenFile) {
    this.#links = links;
    this.#workspace = workspace;
    this.#open = open;
  }

  /** Whether something could be lost if `from` no longer loaded the module. */
  of(specifier: string, from: string): boolean {
    if (ACTS_BY_NAME.test(specifier)) return true;
    const { resolution, targets, outside } = this.#links.resolver.resolve('import', specifier, from);
    if (resolution === 'project') return this.#ofFiles(targets, from);
    if (outside) return this.#ofPackage(specifier, outside);
    // Nothing is known of what a path or an alias fails to lead to.
    return resolution === 'unresolved' && !/^(?:@[\w.-]+\/)?\w/.test(specifier);
  }

  /**
   * A statement that is there to do something counts in the module and in what it passes on. Where nothing else loads
   * a module, so does any call in a declaration, and all that only this module loads.
   */
  #ofFiles(targets: readonly string[], from: string): boolean {
    const reached = new Set(targets);
    const isLeftAlone = (file: OpenFile): boolean =>
      this.#links.to(file).every(({ import: { file: importer, typeOnly } }) => {
        const { id } = importer as OpenFile;
        return typeOnly || id === from || reached.has(id);
      });
    for (const path of reached) {
      const file = this.#open(path);
      const statements = file.tree && moduleStatementsOf(file.tree, 'runs');
      if (
        !statements ||
        componentOf(file.tree)?.component.hasGlobalStyle ||
        statements.some(acts) ||
        (callsAtOnce(statements) && isLeftAlone(file))
      )
        return true;
      for (const { import: each, resolved } of this.#links.from(file)) {
        if (each.typeOnly || !['import', 'reexport', 'require'].includes(each.kind)) continue;
        for (const target of resolved.targets)
          if (each.kind === 'reexport' || isLeftAlone(this.#open(target))) reached.add(target);
      }
    }
    return false;
  }

  #ofPackage(specifier: string, resolved: string): boolean {
    const marker = `/node_modules/${splitSpecifier(specifier).name}/`;
    const at = resolved.lastIndexOf(marker);
    const folder = at < 0 ? undefined : resolved.slice(0, at + marker.length - 1);
    const code = resolved.replace(/\.d\.([cm]?)ts$/, '.$1js');
    const { sideEffects, main } = parseManifest(folder && this.#workspace.read(`${folder}/package.json`));
    if (typeof sideEffects === 'boolean') return sideEffects;
    if (Array.isArray(sideEffects)) return matchesGlob(relative(folder!, code), sideEffects.map(String));
    const entry =
      this.#workspace.read(code) ?? (typeof main === 'string' && this.#workspace.read(absolute(folder!, main)));
    return PATCHES.test(entry || '');
  }
}
