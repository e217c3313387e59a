// A top-level or exported name gets another, in its module and in all that take it from there.
import { ts } from '../compiler/index.js';
import { isComponent } from '../components/read.js';
import type { Edit } from '../edits/edit.js';
import { didYouMean, UsageError } from '../errors.js';
import type { File } from '../files/file.js';
import type { OpenFile } from '../files/open-file.js';
import { isCommonJs } from '../imports/module-format.js';
import { getOrCreate } from '../memo.js';
import { isTypeExport } from '../modules/trace.js';
import type { ModuleGraph, ModuleUse } from '../modules/types.js';
import { quotedLike, replacing } from '../moving/lists.js';
import { mentionsOf, renamingUse } from '../moving/locals.js';
import { renamingKey } from '../moving/mocks.js';
import { isValidName } from '../syntax/names.js';
import {
  declarationOf,
  declarationsOf,
  identifiersOf,
  isBindingName,
  isReference,
  namesIn,
  resolveName,
} from '../syntax/scope.js';
import type { Range } from '../syntax/text.js';
import { rangeInFile } from '../syntax/thinned.js';
import { rangeOf } from '../syntax/tree.js';
import { dependenceOf, mentions } from './escapes.js';
import { importersOf, type Importers, type Setting } from './importers.js';
import { obstacleTo } from './obstacles.js';
import { aliasBelow, specifying } from './specifiers.js';
import { aliasingIn } from './unparsed.js';

export interface RenameOptions {
  /** Renames it in the entries of a published package too. Otherwise those keep the old name, through an alias. */
  public?: boolean;
}

export function rename(file: OpenFile, old: string, fresh: string, options: RenameOptions, setting: Setting): void {
  const { graph, recorder } = setting;
  if (!isValidName(fresh)) throw new UsageError(`"${fresh}" cannot be the name of a variable.`);
  if (old === 'default')
    throw new UsageError('A default export gets a name with "morphkit run default-to-named-exports".');
  const { tree } = file;
  const locals = tree ? [...namesIn(tree).keys()] : [];
  const [exported] = graph.exportsOf(file, old);
  if (tree && !exported && !locals.includes(old)) {
    const known = [...locals, ...graph.exportsOf(file).map(({ name }) => name)];
    throw new UsageError(`${file.path} has no top-level or exported name "${old}".${didYouMean(old, known)}`);
  }
  if (old === fresh) return;
  recorder.change(`Rename ${old} to ${fresh}`, () => {
    // What comes through `export *` has no name of its own there.
    const home = locals.includes(old) ? file : ((exported?.file ?? file) as OpenFile);
    new Renaming(old, fresh, !!options.public, setting).startAt(home);
  });
}

class Renaming {
  readonly #old: string;
  readonly #fresh: string;
  readonly #isPublic: boolean;
  readonly #graph: ModuleGraph;
  readonly #services: Setting;
  /** The modules that export it under the new name. */
  readonly #renamed = new Set<File>();
  readonly #importers = new Map<File, Importers>();
  #isType = false;

  constructor(old: string, fresh: string, isPublic: boolean, setting: Setting) {
    [this.#old, this.#fresh, this.#isPublic, this.#graph, this.#services] = [
      old,
      fresh,
      isPublic,
      setting.graph,
      setting,
    ];
  }

  startAt(file: OpenFile): void {
    const [old, fresh] = [this.#old, this.#fresh];
    const { tree } = file;
    if (!tree) return this.#refuse(file, undefined, 'parse-error', 'It does not parse. Fix that first.');
    this.#isType ||= isTypeExport(this.#graph.traceExport(file, old), this.#graph);
    const own = this.#graph.exportsOf(file, old).filter((each) => each.file === file);
    const specifiers = own
      .map(({ node }) => node.compilerNode)
      .filter((node) => ts.isExportSpecifier(node) || ts.isNamespaceExport(node));
    const declarations =
      own.length === 0 || own.some(({ local }) => local === old) ? (namesIn(tree).get(old) ?? []) : [];
    const name = (declarations[0] as ts.NamedDeclaration | undefined)?.name as ts.Identifier | undefined;
    const obstacle = name && obstacleTo(name, this.#fresh, this.#services.workspace);
    if (obstacle)
      return this.#refuse(
        file,
        obstacle.node,
        'name-clash',
        `${obstacle.why}. Choose another name, or rename that first.`,
      );

    if (name) this.#renameLocal(name, specifiers);
    for (const node of specifiers) {
      const source = ts.isExportSpecifier(node) && (node.propertyName ?? node.name).text;
      const isLocal = name && source === old && !(node as ts.ExportSpecifier).parent.parent.moduleSpecifier;
      this.#edit(
        node,
        source === false
          ? replacing(node.name, fresh)
          : specifying(node as ts.ExportSpecifier, isLocal ? fresh : source, fresh),
      );
    }
    if (own.length === 0) return this.#renameGlobal(file, tree);
    const keepsOld = this.#isPublished(file);
    if (keepsOld) this.#keepOldName(own.at(-1)!.node.compilerNode, !!name);
    this.#spreadFrom(file, keepsOld);
  }

  #keepOldName(exported: ts.Node, isLocalRenamed: boolean): void {
    const names = { old: this.#old, fresh: this.#fresh };
    this.#edit(exported, [aliasBelow(exported, names, { isLocalRenamed, isType: this.#isType })]);
  }

  /** A script's names are global. A CommonJS module's are not its exports. */
  #renameGlobal(file: OpenFile, tree: ts.SourceFile): void {
    if (ts.isExternalModule(tree)) return;
    if (isCommonJs(tree)) {
      const offset = tree.text.search(/\b(?:module\.)?exports\b/);
      const message = `If "${this.#old}" is exported here, the export keeps its name, as CommonJS exports do.`;
      return offset < 0
        ? undefined
        : this.#services.recorder.warn({ path: file.id, offset }, { code: 'not-followed', message });
    }
    for (const other of (this.#graph.files as OpenFile[]).filter(
      (each) => each !== file && mentions(each.text, this.#old),
    )) {
      for (const use of (other.tree && identifiersOf(other.tree).get(this.#old)) ?? []) {
        if (!isReference(use) || declarationOf(use)) continue;
        if (resolveName(this.#fresh, use, 'any'))
          this.#refuse(other, use, 'name-clash', `"${this.#fresh}" means something else here. Choose another name.`);
        else this.#edit(use, renamingUse(use, this.#fresh));
      }
    }
  }

  #isPublished(module: File): boolean {
    return !this.#isPublic && this.#importersOf(module).uses.some(({ kind }) => kind === 'published');
  }

  #importersOf(module: File): Importers {
    return getOrCreate(this.#importers, module, () =>
      importersOf(module as OpenFile, this.#old, this.#fresh, this.#services),
    );
  }

  /** The module now exports the new name, and with `hasOld` the old one too. */
  #spreadFrom(module: File, hasOld: boolean): void {
    const [old, graph] = [this.#old, this.#graph];
    if (this.#renamed.has(module)) return;
    this.#renamed.add(module);
    const [rival] = graph.exportsOf(module, this.#fresh);
    if (rival)
      return this.#refuse(
        rival.file,
        rival.node.compilerNode,
        'name-clash',
        `${module.path} exports this "${this.#fresh}" already. Choose another name.`,
      );
    for (const sibling of graph.siblingsOf(module) as OpenFile[]) {
      const message = `It stands in for ${module.path}, and may have to rename "${old}" too.`;
      // One that only passes the name on is reached as an importer.
      const isPassedOn = graph
        .traceExport(sibling, old)
        .slice(1)
        .some(({ file }) => [file, ...graph.siblingsOf(file)].some((each) => this.#renamed.has(each)));
      if (this.#renamed.has(sibling) || !mentions(sibling.text, old) || isPassedOn) continue;
      if (graph.exportsOf(sibling, old).some(({ file }) => file === sibling)) this.startAt(sibling);
      else
        this.#services.recorder.warn(
          { path: sibling.id, offset: sibling.text.indexOf(old) },
          { code: 'not-followed', message },
        );
    }
    // Another package goes on using the public name.
    const follows = (file: File): boolean =>
      !hasOld || graph.packageOf(file)?.folder === graph.packageOf(module)?.folder;
    const { specifiers, uses } = this.#importersOf(module);
    for (const node of specifiers) if (follows(this.#services.open(node.getSourceFile().fileName))) this.#rebind(node);
    for (const use of uses) if (use.kind !== 'published' && follows(use.file)) this.#follow(use, module, hasOld);
  }

  #follow(use: ModuleUse, module: File, hasOld: boolean): void {
    const [old, fresh, graph] = [this.#old, this.#fresh, this.#graph];
    const { file, kind, via } = use;
    const node = use.node?.compilerNode;
    const aliasing = node || !via || via.kind !== 'import' ? undefined : aliasingIn(file.text, via, old, fresh);
    if (kind === 'whole' && !aliasing) return this.#escapes(use, module, hasOld);
    const isOther = (target: File): boolean =>
      target !== module && !graph.siblingsOf(module).includes(target) && graph.exportsOf(target, old).length > 0;
    const other = via?.targets.find(isOther);
    if (other && aliasing?.length !== 0)
      return this.#refuse(
        file,
        use,
        'unresolved-import',
        `This may as well take "${old}" from ${other.path}. Make it name one module first.`,
      );
    if (!node) return this.#record(file.absolutePath, aliasing ?? []);

    if (kind === 'star') {
      if (graph.exportsOf(file, old).some((each) => each.file === file)) return;
      const addsOld = !hasOld && !this.#renamed.has(file) && this.#isPublished(file);
      if (addsOld) this.#keepOldName(node, false);
      this.#spreadFrom(file, hasOld || addsOld);
    } else if (ts.isExportSpecifier(node)) this.#passOn(node, fresh);
    else if (kind === 'mock') this.#edit(node, renamingKey(node, fresh));
    else if (ts.isImportSpecifier(node) || ts.isBindingElement(node)) this.#rebind(node);
    else if (ts.isIdentifier(node) && isBindingName(node)) this.#renameLocal(node, []);
    else this.#edit(node, replacing(node, ts.isStringLiteralLike(node) ? quotedLike(node, fresh) : fresh));
  }

  #escapes(use: ModuleUse, module: File, hasOld: boolean): void {
    const dependence = dependenceOf(use, this.#old);
    const problem = `${module.path} is used as a whole here, so "${this.#old}" may be read out of sight.`;
    if (dependence === 'likely' && !hasOld && !this.#services.allowed.includes('module-escapes'))
      this.#refuse(use.file, use, 'module-escapes', `${problem} If it is not, add --allow module-escapes.`);
    else if (dependence !== 'none') {
      const message = hasOld ? `${module.path} is used as a whole here, and now has both names.` : problem;
      this.#services.recorder.warn(
        { path: use.file.absolutePath, offset: use.start },
        { code: 'module-escapes', message },
      );
    }
  }

  /** A barrel that had the old name takes the new one, unless that would be felt: then it keeps its own. */
  #passOn(node: ts.ExportSpecifier, source: string): void {
    const [old, graph] = [this.#old, this.#graph];
    const barrel = this.#services.open(node.getSourceFile().fileName);
    const isFollowed =
      node.name.text === old &&
      graph.exportsOf(barrel, old).length === 1 &&
      graph.exportsOf(barrel, this.#fresh).length === 0 &&
      !this.#isPublished(barrel) &&
      !this.#importersOf(barrel).uses.some(
        (use) => use.kind === 'whole' && use.node && dependenceOf(use, old) === 'likely',
      );
    this.#edit(node, specifying(node, source, isFollowed ? this.#fresh : node.name.text));
    if (isFollowed) this.#spreadFrom(barrel, false);
  }

  /** What had the export's name takes the new one where that is free, and else keeps the old as an alias. */
  #rebind(node: ts.ImportSpecifier | ts.BindingElement): void {
    const { name } = node;
    if (!ts.isIdentifier(name)) return this.#edit(node, replacing(node.propertyName!, this.#fresh));
    const isExported = ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Export;
    const isFree =
      !node.propertyName &&
      !isExported &&
      declarationsOf(name).length === 1 &&
      !obstacleTo(name, this.#fresh, this.#services.workspace);
    this.#edit(node, specifying(node, this.#fresh, isFree ? this.#fresh : name.text));
    for (const use of isFree ? mentionsOf([node], name.text) : []) {
      if (ts.isExportSpecifier(use.parent)) this.#passOn(use.parent, this.#fresh);
      else this.#edit(use, renamingUse(use, this.#fresh));
    }
  }

  /** All its declarations and uses, but for those in `handled`. */
  #renameLocal(name: ts.Identifier, handled: readonly ts.Node[]): void {
    const declarations = declarationsOf(name);
    const names = declarations.map((each) => (each as ts.NamedDeclaration).name as ts.Identifier);
    for (const use of [...names, ...mentionsOf(declarations, name.text)].filter(
      ({ parent }) => !handled.includes(parent),
    )) {
      const { parent } = use;
      this.#edit(
        use,
        ts.isImportSpecifier(parent)
          ? specifying(parent, (parent.propertyName ?? use).text, this.#fresh)
          : renamingUse(use, this.#fresh),
      );
    }
  }

  #edit(at: ts.Node, edits: readonly Edit[]): void {
    const tree = at.getSourceFile();
    this.#record(
      tree.fileName,
      edits.map((edit) => ({ ...edit, ...rangeInFile(tree, edit) })),
    );
  }

  #record(path: string, edits: readonly Edit[]): void {
    this.#services.recorder.record({ path, offset: 0 }, () =>
      edits.map((edit) => ({ path, edit, isParsed: !isComponent(path) })),
    );
  }

  #refuse(file: File, at: ts.Node | Range | undefined, code: string, message: string): void {
    const offset = at && ('start' in at ? at : rangeOf(at)).start;
    this.#services.recorder.refuse({ path: file.absolutePath, offset: offset ?? 0 }, { code, message });
  }
}
