import { ts } from '../compiler/index.js';
import { walk } from '../compiler/walk.js';
import { commentsIn } from '../syntax/comments.js';
import type { CompilerConfig } from '../workspace/workspace.js';

/** The names that a file's JSX is compiled to, and so uses without saying so. The automatic runtime has none. */
export function jsxFactoriesOf(tree: ts.SourceFile, configOf: () => CompilerConfig | undefined): string[] {
  const kinds = new Set<'element' | 'fragment'>();
  walk(tree, (node) => {
    if (ts.isJsxOpeningLikeElement(node) || ts.isJsxFragment(node))
      kinds.add(ts.isJsxFragment(node) ? 'fragment' : 'element');
  });
  if (kinds.size === 0) return [];
  const header = commentsIn(tree, { start: 0, end: tree.getStart() })
    .map(({ body }) => body)
    .join('\n');
  const pragma = (name: string): string | undefined => new RegExp(`@${name}\\s+([^\\s*]+)`, 'i').exec(header)?.[1];
  const config = configOf();
  const runtime =
    pragma('jsxRuntime') ?? (pragma('jsx') ? 'classic' : pragma('jsxImportSource') ? 'automatic' : undefined);
  if (runtime ? runtime === 'automatic' : config && isAutomatic(config)) return [];

  const { jsxFactory, jsxFragmentFactory, reactNamespace = 'React' } = config?.options ?? {};
  const names = [pragma('jsx') ?? jsxFactory ?? reactNamespace];
  if (kinds.has('fragment')) names.push(pragma('jsxFrag') ?? jsxFragmentFactory ?? reactNamespace);
  return names.map((name) => name.split('.')[0]!);
}

/** Next.js has its projects say `preserve`, and compiles that to the automatic runtime. */
function isAutomatic({ options: { jsx, jsxImportSource, plugins }, files }: CompilerConfig): boolean {
  if (jsx === ts.JsxEmit.React) return false;
  const isNext =
    JSON.stringify(plugins ?? '').includes('"next"') || [...files].some((file) => file.endsWith('/next-env.d.ts'));
  return jsx === ts.JsxEmit.ReactJSX || jsx === ts.JsxEmit.ReactJSXDev || !!jsxImportSource || isNext;
}
