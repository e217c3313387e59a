import type { Directive, Rule } from './directive.js';

function wildcard(pattern: string): RegExp {
  const literals = pattern.split('*').map((literal) => literal.replace(/[^\w]/g, '\\$&'));
  return new RegExp(`^${literals.join('.*')}$`);
}

/** The rules to take out of each directive that changes. A directive that loses them all goes. */
export function rulesToRemove(
  directives: readonly Directive[],
  options: { rules: readonly string[]; tslint: boolean },
  dead: ReadonlySet<Rule>,
): Map<Directive, Set<Rule>> {
  const patterns = options.rules.map(wildcard);
  const removals = new Map<Directive, Set<Rule>>();
  for (const linter of ['eslint', 'tslint']) {
    const own = directives.filter((directive) => directive.linter === linter);
    if (linter === 'tslint' && options.tslint) {
      for (const directive of own) removals.set(directive, new Set(directive.rules));
    } else {
      followDisables(own, (name) => patterns.some((pattern) => pattern.test(name)), dead, removals);
    }
  }
  return removals;
}

const EVERYTHING = '*';

/** Goes through one linter's directives in order, so that an enable goes exactly when all that it ends has gone. */
function followDisables(
  directives: readonly Directive[],
  isNamed: (name: string) => boolean,
  dead: ReadonlySet<Rule>,
  removals: Map<Directive, Set<Rule>>,
): void {
  /** For each rule that is switched off here, whether a disable of it stays. */
  const stays = new Map<string, boolean>();
  for (const directive of directives) {
    const { action, reach, rules } = directive;
    // Under a bare disable that stays, an enable is what keeps its rule working.
    const goes = (rule: Rule): boolean =>
      action === 'disable'
        ? isNamed(rule.name) || dead.has(rule)
        : !stays.has(EVERYTHING) && (stays.has(rule.name) ? !stays.get(rule.name) : isNamed(rule.name));
    const unwanted = new Set(rules.filter(goes));
    const endsOnlyRemoved =
      action === 'enable' && rules.length === 0 && stays.size > 0 && ![...stays.values()].includes(true);
    if (unwanted.size > 0 || (endsOnlyRemoved && reach === 'onwards')) removals.set(directive, unwanted);
    if (reach !== 'onwards') continue;

    if (rules.length === 0 && action === 'disable') stays.set(EVERYTHING, true);
    else if (rules.length === 0) stays.clear();
    for (const rule of rules) {
      if (action === 'enable') stays.delete(rule.name);
      else stays.set(rule.name, !!stays.get(rule.name) || !unwanted.has(rule));
    }
  }
}
