import { names, Node, SyntaxKind, type Project, type Reason } from '../../../core/index.js';
import type { Entry, Trigger } from './entries.js';
import { isPublic, nameOf, ownerOf, type Role, type Roles } from './roles.js';
import { classOf, hasBody, keyOf, type Target, type Targets } from './targets.js';

/** A function with a role. What its helpers do counts as its own. */
export interface Step {
  /** `path#name` */
  id: string;
  name: string;
  role: Exclude<Role, 'event'>;
  path: string;
  /** The ids of other steps, in source order. */
  calls: string[];
  /** Such as `Order.status`. */
  assigns: string[];
  events: string[];
  /** Methods that were followed to their only implementation, such as `Orders.save → SqlOrders.save`. */
  through: string[];
  unfollowed: { call: string; path: string; code: string }[];
}

export interface Flow {
  trigger: Trigger;
  /** The entry point first. */
  steps: Step[];
}

const MUTATES = /^(?:push|pop|shift|unshift|splice|sort|reverse|fill|add|set|delete|clear)$/;
const PUBLISHES = /^(?:emit|emitAsync|publish|dispatch)$/;

function addOnce<Item>(list: Item[], ...items: Item[]): void {
  for (const item of items) if (!list.some((each) => JSON.stringify(each) === JSON.stringify(item))) list.push(item);
}

/** Follows one entry point. */
export class Tracer {
  readonly #steps = new Map<string, Step>();
  readonly #entered = new Set<string>();
  readonly #project: Project;
  readonly #roles: Roles;
  readonly #targets: Targets;

  constructor(project: Project, roles: Roles, targets: Targets) {
    this.#project = project;
    this.#roles = roles;
    this.#targets = targets;
  }

  trace({ node, trigger }: Entry): Flow {
    const isAnonymous = nameOf(node) === 'default' && trigger.kind === 'http';
    const step = this.#stepOf(node, 'entry', isAnonymous ? `${trigger.method} ${trigger.path}` : undefined);
    if (hasBody(node)) this.#enter(node, step, undefined);
    // wrap(() => …)
    else if (Node.isCallExpression(node)) this.#visit(node, step, node, undefined);
    else this.#follow(node, this.#targets.of(node), step, undefined, undefined);
    return { trigger, steps: [...this.#steps.values()] };
  }

  #stepOf(node: Node, role: Step['role'], name = nameOf(node)): Step {
    const { path } = this.#project.getFile(node);
    const id = `${path}#${name}`;
    if (!this.#steps.has(id))
      this.#steps.set(id, { id, name, role, path, calls: [], assigns: [], events: [], through: [], unfollowed: [] });
    return this.#steps.get(id)!;
  }

  /** Callbacks that are written in a function count as part of it. */
  #enter(owner: Node, step: Step, self: Node | undefined): void {
    const key = [step.id, keyOf(owner), self && keyOf(self)].join('\n');
    if (this.#entered.has(key)) return;
    this.#entered.add(key);
    const parameters = Node.isConstructorDeclaration(owner)
      ? owner.getParameters().filter((each) => each.isParameterProperty())
      : [];
    if (this.#roles.of(owner) === 'domain')
      addOnce(step.assigns, ...parameters.map((each) => `${nameOf(ownerOf(owner)!)}.${each.getName()}`));

    this.#visit(owner.forEachChildAsArray().at(-1)!, step, owner, self);
  }

  #visit(node: Node, step: Step, caller: Node, self: Node | undefined): void {
    if (Node.isClassDeclaration(node) || Node.isFunctionDeclaration(node) || Node.isTypeNode(node)) return;
    node.forEachChild((child) => this.#visit(child, step, caller, self));
    this.#look(node, step, caller, self);
  }

  #look(node: Node, step: Step, caller: Node, self: Node | undefined): void {
    const isAccess = Node.isPropertyAccessExpression(node) || Node.isElementAccessExpression(node);
    if (isAccess && (names.isAssigned(node) || Node.isDeleteExpression(node.getParent())))
      addOnce(step.assigns, ...this.#stateOf(node));
    if (Node.isObjectLiteralExpression(node)) addOnce(step.events, ...this.#eventOfLiteral(node));
    if (!Node.isCallExpression(node) && !Node.isNewExpression(node)) return;

    const callee = node.getExpression();
    if (callee.getKind() === SyntaxKind.ImportKeyword) return;
    const constructs = Node.isNewExpression(node) || Node.isSuperExpression(callee);
    const events = Node.isNewExpression(node) ? this.#roles.namesIn(node.getType(), 'event') : [];
    if (events.length > 0) return addOnce(step.events, ...events);
    const target = constructs ? this.#targets.ofConstruction(callee) : this.#targets.of(callee, self);
    const method = callee.asKind(SyntaxKind.PropertyAccessExpression);
    const receiver = method?.getExpression();
    if (!target && receiver && MUTATES.test(method!.getName())) addOnce(step.assigns, ...this.#stateOf(receiver));
    const [first, ...others] = node.getArguments();
    const [filled] =
      first && callee.getText() === 'Object.assign' ? this.#roles.namesIn(first.getType(), 'domain') : [];
    if (filled)
      addOnce(
        step.assigns,
        ...others.flatMap((each) =>
          each
            .getType()
            .getProperties()
            .map((property) => `${filled}.${property.getName()}`),
        ),
      );
    if (method && PUBLISHES.test(method.getName()) && first?.getType().isStringLiteral())
      addOnce(step.events, first.getType().getLiteralValue() as string);

    const isOnSelf = Node.isThisExpression(receiver) || Node.isSuperExpression(receiver ?? callee);
    const object = isOnSelf ? (self ?? ownerOf(caller)) : receiver && classOf(receiver.getType());
    this.#follow(callee, target, step, object, isOnSelf ? caller : undefined);
    // list.forEach(this.ship)
    for (const argument of node
      .getArguments()
      .filter((each) => !hasBody(each) && each.getType().getCallSignatures().length > 0)) {
      const passed = this.#targets.of(argument, self);
      if (passed && 'runs' in passed) this.#follow(argument, passed, step, undefined, undefined);
    }
  }

  #follow(callee: Node, target: Target, step: Step, object: Node | undefined, sibling: Node | undefined): void {
    if (!target) return;
    if (!('runs' in target)) return this.#giveUp(callee, target, step);
    const { runs, through } = target;
    if (through) addOnce(step.through, `${through} → ${nameOf(runs)}`);
    const self = through || Node.isInterfaceDeclaration(object) ? undefined : object;
    const role = this.#roles.of(runs);
    const isHelper =
      !role ||
      role === 'event' ||
      role === 'entry' ||
      !isPublic(runs) ||
      (!!sibling && Node.isConstructorDeclaration(runs)) ||
      (role === 'use-case' && (!!sibling || Node.isConstructorDeclaration(runs)));
    if (isHelper) return this.#enter(runs, step, self);
    const next = this.#stepOf(runs, role);
    if (next !== step) addOnce(step.calls, next.id);
    this.#enter(runs, next, self);
  }

  #giveUp(callee: Node, { code, message }: Reason, step: Step): void {
    const file = this.#project.getFile(callee);
    const call = callee
      .getText()
      .replace(/\s+/g, ' ')
      .replace(/^(.{60}).+/u, '$1…');
    addOnce(step.unfollowed, { call, path: file.path, code });
    file.report(callee, { code, message: `The call of ${call} is not followed. ${message}` });
  }

  /** `order.lines[0].amount` belongs to the nearest object in it that is part of the domain. */
  #stateOf(node: Node): string[] {
    if (Node.isNonNullExpression(node) || Node.isParenthesizedExpression(node))
      return this.#stateOf(node.getExpression());
    // const lines = this.lines; lines.push(…)
    const value = Node.isIdentifier(node)
      ? names.declarationsOf(node)[0]?.asKind(SyntaxKind.VariableDeclaration)?.getInitializer()
      : undefined;
    if (value && value.getEnd() <= node.getPos()) return this.#stateOf(value);
    if (!Node.isPropertyAccessExpression(node) && !Node.isElementAccessExpression(node)) return [];
    const [owner] = this.#roles.namesIn(node.getExpression().getType(), 'domain');
    const key = Node.isPropertyAccessExpression(node)
      ? node.getName()
      : (node.getArgumentExpression()?.asKind(SyntaxKind.StringLiteral)?.getLiteralText() ?? '*');
    return owner ? [`${owner}.${key}`] : this.#stateOf(node.getExpression());
  }

  /** An object where the type of an event is expected. In a union of events, it is the one that it fits. */
  #eventOfLiteral(node: Node & { getContextualType(): ReturnType<Node['getType']> | undefined }): string[] {
    const expected = Node.isNewExpression(node.getParent()) ? undefined : node.getContextualType();
    const members = expected?.isUnion()
      ? expected.getUnionTypes().filter((each) => node.getType().isAssignableTo(each))
      : [expected ?? []].flat();
    if (members.length !== 1) return [];
    const [own] = this.#roles.namesIn(members[0]!, 'event');
    const isOfUnion = this.#roles.namesIn(expected!, 'event').length > 0;
    const name = own ?? (isOfUnion ? (members[0]!.getAliasSymbol() ?? members[0]!.getSymbol())?.getName() : undefined);
    return name === undefined ? [] : name === '__type' ? this.#roles.namesIn(expected!, 'event').slice(0, 1) : [name];
  }
}
