import { ts } from '../../core/compiler/index.js';

const { ES5 } = ts.ScriptTarget;
const { Classic, Node10, Node16, NodeNext, Bundler } = ts.ModuleResolutionKind;
const { CommonJS, ES2015, AMD, UMD, System, None, Preserve } = ts.ModuleKind;

/** Whether the options hold something that TypeScript 7 has dropped. */
export function usesDroppedOptions(options: ts.CompilerOptions): boolean {
  return (
    options.baseUrl !== undefined ||
    options.outFile !== undefined ||
    options.esModuleInterop === false ||
    options.allowSyntheticDefaultImports === false ||
    options.alwaysStrict === false ||
    (options.target !== undefined && options.target <= ES5) ||
    [Classic, Node10].includes(options.moduleResolution!) ||
    [AMD, UMD, System, None].includes(options.module!)
  );
}

/** Version 6 changed many defaults. This spells out the older ones, for a project that was written against them. */
export function withDefaultsBefore6(options: ts.CompilerOptions): ts.CompilerOptions {
  const isNode =
    options.module !== undefined && options.module >= ts.ModuleKind.Node16 && options.module <= ts.ModuleKind.NodeNext;
  const isNodeNext = options.module === ts.ModuleKind.NodeNext;
  const target = options.target ?? (isNodeNext ? ts.ScriptTarget.ESNext : isNode ? ts.ScriptTarget.ES2022 : ES5);
  const module = options.module ?? (target >= ts.ScriptTarget.ES2015 ? ES2015 : CommonJS);
  const implied = isNodeNext
    ? NodeNext
    : isNode
      ? Node16
      : module === Preserve
        ? Bundler
        : module === CommonJS
          ? Node10
          : Classic;
  const moduleResolution = options.moduleResolution ?? implied;
  const esModuleInterop = options.esModuleInterop ?? (isNode || module === Preserve);
  return {
    strict: false,
    types: ['*'],
    noUncheckedSideEffectImports: false,
    libReplacement: true,
    allowSyntheticDefaultImports: esModuleInterop || module === System || moduleResolution === Bundler,
    ...options,
    target,
    module,
    moduleResolution,
    esModuleInterop,
  };
}
