import { ts, type File, type ModuleGraph, type Project, type Range, type TsConfig } from '../../../core/index.js';
import { getOrCreate } from '../../lazy.js';
import { isAmbient, nodesIn, rangeOf, treeOf } from '../../syntax.js';
import { valueNamespacesIn } from '../erasable/namespaces.js';
import { compilesToCommonJs, hasCompilerBefore, isTypeScript, programOf } from '../settings.js';
import { planFile } from '../type-imports/plan.js';
import { toDo } from './to-do.js';

const isNotErasable = (node: ts.Node): node is ts.Node =>
  (ts.isEnumDeclaration(node) ||
    ts.isImportEqualsDeclaration(node) ||
    ts.isTypeAssertionExpression(node) ||
    (ts.isExportAssignment(node) && !!node.isExportEquals) ||
    (ts.isParameter(node) && ts.isParameterPropertyDeclaration(node, node.parent))) &&
  !isAmbient(node);

interface Flag {
  name: 'erasableSyntaxOnly' | 'verbatimModuleSyntax';
  /** The first TypeScript that knows it. An older one rejects the tsconfig. */
  since: [major: number, minor: number];
  /** The first place in a file that it forbids, with what to do about it. */
  obstacleIn(file: File, modules: ModuleGraph): [Range, string] | undefined;
  /** The options that it cannot stand beside. */
  replaces: string[];
}

const FLAGS: Flag[] = [
  {
    name: 'erasableSyntaxOnly',
    since: [5, 8],
    obstacleIn(file) {
      const [node] = [...nodesIn(treeOf(file), isNotErasable), ...valueNamespacesIn(file)];
      return (
        node && [
          rangeOf(node),
          'Rewrite the syntax that cannot be erased, then run this again to set erasableSyntaxOnly.',
        ]
      );
    },
    replaces: [],
  },
  {
    name: 'verbatimModuleSyntax',
    since: [5, 0],
    obstacleIn(file, modules) {
      const { plans, skips } = planFile(file, modules);
      const node = plans[0]?.statement ?? [...skips.keys()][0];
      return (
        node && [rangeOf(node), 'Mend the imports that are left, then run this again to set verbatimModuleSyntax.']
      );
    },
    replaces: ['importsNotUsedAsValues', 'preserveValueImports'],
  },
];

const hasModuleSyntax = ({ text }: File): boolean =>
  /^\s*(?:import\s(?!type\s|\w+\s*=)|export\s(?!type\s|interface\s|declare\s|=|\{\s*\}))/m.test(text);

/** Sets each flag in the configs of the selected files, if none of the files that it would reach is in its way. */
export function setFlags(project: Project): void {
  const { files, modules } = project;
  const configs = [...new Set(files.filter(isTypeScript).flatMap((file) => modules.configOf(file) ?? []))];
  const heirsOf = ({ file }: TsConfig): TsConfig[] =>
    modules.configs.filter((other) => other.file === file || other.bases.includes(file));
  const programs = new Map(modules.configs.map((config) => [config, programOf(config, modules)]));
  for (const flag of FLAGS) {
    const known = new Map<File, [Range, string] | undefined>();
    const obstacleIn = (file: File): [Range, string] | undefined =>
      known.has(file) ? known.get(file) : getOrCreate(known, file, () => flag.obstacleIn(file, modules));
    const ready = configs.filter((config) => {
      const reached = [...new Set(heirsOf(config).flatMap((each) => [...programs.get(each)!]))].filter(isTypeScript);
      const blocked = reached.filter((file) => obstacleIn(file));
      for (const file of blocked) toDo(file, ...obstacleIn(file)!);
      // The to-do list speaks of the module format.
      const isCommonJs =
        flag.name === 'verbatimModuleSyntax' &&
        (heirsOf(config).some(({ options }) => options.module !== undefined && options.module < ts.ModuleKind.ES2015) ||
          reached.some((file) => compilesToCommonJs(file, project) && hasModuleSyntax(file)));
      const isUnknown = hasCompilerBefore(...flag.since, config.file.absolutePath, project);
      const upgrade = `Upgrade TypeScript to ${flag.since.join('.')} or later, then run this again to set ${flag.name}.`;
      if (isUnknown) toDo(config.file, { start: 0, end: 0 }, upgrade);
      return blocked.length === 0 && !isCommonJs && !isUnknown && !config.options[flag.name];
    });
    for (const config of ready) {
      const { file, bases, options } = config;
      const inherits = options[flag.name] === undefined && ready.some((other) => bases.includes(other.file));
      file.change(`Set ${flag.name}`, () => {
        if (!inherits) file.setJson(['compilerOptions', flag.name], true);
        for (const name of flag.replaces.filter((each) => options[each] !== undefined)) {
          const isInherited = bases.some((base) => base.getJson(['compilerOptions', name]) !== undefined);
          file.setJson(['compilerOptions', name], isInherited ? null : undefined);
        }
      });
    }
  }
}
