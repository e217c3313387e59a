import { defineCodemod, UsageError, type Codemod, type File, type Project, type Range } from '../../core/index.js';
import { EmptySelector, type Scope, type Violation } from './subject.js';

export interface RuleParts {
  check: (scope: Scope) => Violation[];
  suggestion: string;
  reason?: string;
  severity?: 'warning';
  needsTypes?: boolean;
}

const parts = new WeakMap<object, RuleParts>();

/** A selection with a condition. Each method gives a new rule. */
export class Rule {
  /** Why the rule exists. It is reported with each violation. */
  because(reason: string): Rule {
    return ruleOf({ ...parts.get(this)!, reason });
  }

  /** What to do about a violation, in place of the condition's own advice. */
  suggest(suggestion: string): Rule {
    return ruleOf({ ...parts.get(this)!, suggestion });
  }

  /** Violations are warnings, and do not fail the run. */
  warn(): Rule {
    return ruleOf({ ...parts.get(this)!, severity: 'warning' });
  }

  /** For a predicate or a pattern that asks the type checker. */
  withTypes(): Rule {
    return ruleOf({ ...parts.get(this)!, needsTypes: true });
  }
}

export function ruleOf(given: RuleParts): Rule {
  const rule = new Rule();
  parts.set(rule, given);
  return rule;
}

const sentence = (text: string): string => text.trim().replace(/(?<![.!?])$/, '.');

/**
 * Makes a codemod that reports each violation under its rule's name. Export the result as the module's default.
 * @example export default defineRules({ 'no-cycles': slices('src/*').haveNoCycles() });
 */
export function defineRules(
  rules: Readonly<Record<string, Rule>>,
  { name: codemod = 'rules' }: { name?: string } = {},
): Codemod {
  const all = Object.entries(rules ?? {}).map(([name, rule]) => {
    const found = parts.get(rule);
    if (!found) throw new UsageError(`The rule "${name}" has no condition, such as .onlyImport(…) or .notExist().`);
    return { name, ...found };
  });
  if (all.length === 0) throw new UsageError('defineRules() takes an object with at least one rule.');
  return defineCodemod({
    name: codemod,
    description: `Check ${all.map(({ name }) => name).join(', ')}`,
    types: all.some(({ needsTypes }) => needsTypes),
    project(project) {
      const scope = { project, selected: { has: (file: File) => project.isSelected(file) } };
      for (const rule of all) {
        try {
          for (const violation of rule.check(scope)) if (scope.selected.has(violation.file)) report(violation, rule);
        } catch (error) {
          if (!(error instanceof EmptySelector)) throw error;
          const { file, place } = homeOf(rule.name, project) ?? {};
          const message = `The rule "${rule.name}" could never fail: ${error.message}`;
          file?.report(place!, { severity: 'error', code: 'empty-selector', message, details: { rule: rule.name } });
        }
      }
    },
  });
}

function report(
  { file, place, message, fingerprint, details }: Violation,
  { name, reason, suggestion, severity }: RuleParts & { name: string },
): void {
  const violation = sentence(message);
  file.report(place, {
    severity: severity ?? 'error',
    code: name,
    message: [violation, ...(reason ? [`Reason: ${sentence(reason)}`] : []), sentence(suggestion)].join(' '),
    details: { rule: name, violation, reason, suggestion: sentence(suggestion), fingerprint, ...details },
  });
}

/** Where a rule is written, if that is in the project. The running file is not among the run's own. */
function homeOf(name: string, project: Project): { file: File; place: Range } | undefined {
  const key = new RegExp(`(?<![\\w$-])['"]?${name.replace(/\W/g, '\\$&')}['"]?\\s*:`);
  const homes = project.modules.files.filter(({ text }) => text.includes('defineRules') && key.test(text));
  const home = homes.find((file) => !project.files.includes(file)) ?? homes[0];
  const file = home ?? project.getFile('package.json') ?? project.modules.files[0];
  const start = home?.text.search(key) ?? 0;
  return file && { file, place: { start, end: start } };
}
