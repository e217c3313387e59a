import { defineCodemod, UsageError } from '../../../core/index.js';
import { formatOf, jsonText, mermaidLabel, mermaidText, writeMap } from '../output.js';
import { entriesIn, type Trigger } from './entries.js';
import { Mounts } from './mounts.js';
import { Roles } from './roles.js';
import { isTest, keyOf, Targets } from './targets.js';
import { Tracer, type Flow } from './trace.js';

const NAME = 'extract-flows';

export default defineCodemod({
  name: NAME,
  description: 'Trace each entry point to its use case, domain operations, state and events, as JSON or Mermaid',
  types: true,
  options: {
    out: { type: 'string', required: true, description: 'The file to write: .json, .mmd, .mermaid or .md' },
    entries: {
      type: 'list',
      default: ['*Controller', '*EventHandler', '*Listener', '*Subscriber', '*Consumer'],
      description: 'Entry points: names, globs of files, "extends Base" or "implements Port"',
    },
    useCases: {
      type: 'list',
      default: ['*UseCase', '*CommandHandler', '*QueryHandler'],
      description: 'Use cases, in the same forms',
    },
    domain: {
      type: 'list',
      default: ['*Aggregate', 'extends Aggregate', 'extends AggregateRoot', 'extends Entity'],
      description: 'Domain objects, in the same forms',
    },
    events: {
      type: 'list',
      default: ['*Event', 'extends *Event', 'implements *Event'],
      description: 'Events, in the same forms',
    },
  },
  project(project, { options: { out, entries, useCases, domain, events } }) {
    const format = formatOf(out, ['json', 'mmd', 'mermaid', 'md']);
    const roles = new Roles({ entry: entries, 'use-case': useCases, domain, event: events }, project);
    const [targets, mounts] = [new Targets(project), new Mounts(project)];
    const found = project.files
      .filter(({ path }) => !isTest(path))
      .flatMap((file) => entriesIn(file, roles, targets, mounts));
    // A controller's method that a route names is one entry point, and not two.
    const routed = new Set(found.filter(({ trigger }) => trigger.kind === 'http').map(({ node }) => keyOf(node)));
    const flows = found
      .filter(({ node, trigger }) => trigger.kind !== 'call' || !routed.has(keyOf(node)))
      .map((entry) => new Tracer(project, roles, targets).trace(entry));
    if (flows.length === 0)
      throw new UsageError(
        `No entry point was found. Tag one with @Role('entry'), or set entries, which is ${entries.join(',')}.`,
      );
    writeMap(
      project,
      NAME,
      out,
      format === 'json' ? jsonText(NAME, { flows }) : mermaidText(NAME, format, flowchart(flows)),
    );
  },
});

const SHAPES = {
  http: ['([', '])'],
  entry: ['[', ']'],
  'use-case': ['[[', ']]'],
  domain: ['(', ')'],
  state: ['[(', ')]'],
  event: ['{{', '}}'],
  unfollowed: ['>', ']'],
} as const;

/** One chart for all flows, so that an event leads on to its handlers. */
function flowchart(flows: readonly Flow[]): string[] {
  const ids = new Map<string, string>();
  const taken = new Set<string>();
  const lines = new Set<string>();
  const node = (kind: keyof typeof SHAPES, label: string, identity = label): string => {
    const key = `${kind} ${identity}`;
    if (ids.has(key)) return ids.get(key)!;
    let id = `n_${label.replace(/\W/g, '_')}`;
    while (taken.has(id)) id += '_';
    taken.add(id);
    ids.set(key, id);
    lines.add(`  ${id}${SHAPES[kind][0]}"${mermaidLabel(label)}"${SHAPES[kind][1]}`);
    return id;
  };
  const start = (trigger: Trigger): string[] =>
    trigger.kind === 'http'
      ? [node('http', `${trigger.method} ${trigger.path}`)]
      : trigger.kind === 'event'
        ? [node('event', trigger.event)]
        : [];

  for (const { trigger, steps } of flows) {
    const sources = start(trigger);
    // A handler without a name goes by its route, and is one box with it.
    const idOf = new Map(steps.map(({ id, role, name }) => [id, ids.get(`http ${name}`) ?? node(role, name, id)]));
    const entry = steps[0]!.id;
    for (const source of sources) if (source !== idOf.get(entry)) lines.add(`  ${source} --> ${idOf.get(entry)}`);
    for (const { id, calls, assigns, events, unfollowed } of steps) {
      const link = (arrow: string, to: string): void => void lines.add(`  ${idOf.get(id)} ${arrow} ${to}`);
      for (const callee of calls) link('-->', idOf.get(callee)!);
      for (const state of assigns) link('-- assigns -->', node('state', state));
      for (const event of events) link('-- produces -->', node('event', event));
      for (const { call } of unfollowed) link('-. not followed .->', node('unfollowed', call, `${id} ${call}`));
    }
  }
  return ['flowchart LR', ...lines];
}
