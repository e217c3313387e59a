// A mock has to follow the names that it stands in for, or the tests would get the real ones.
import { SyntaxKind, ts } from '../compiler/index.js';
import type { Edit } from '../edits/edit.js';
import { Refusal } from '../errors.js';
import { bindingsOf } from '../imports/bindings.js';
import { isUnmocking, mockerMethod, type Load } from '../imports/loads.js';
import { keyOf } from '../syntax/props.js';
import { referencesTo } from '../syntax/scope.js';
import { styleOf } from '../syntax/style.js';
import { covers, eolAt, indentAt } from '../syntax/text.js';
import { hasModifier, rangeOf, textOf, unwrapped } from '../syntax/tree.js';
import { planListAddition } from '../editing/lists.js';
import { planAsync } from '../editing/declarations.js';
import { asName, below, linesOf, replacing, withoutItems, type Item } from './lists.js';
import { renameMember, usesOfPromise, usesOfValue, type Uses } from './module-objects.js';
import type { Move } from './move.js';

function objectOf(factory: ts.Node | undefined): ts.ObjectLiteralExpression | undefined {
  const body = factory && (ts.isArrowFunction(factory) || ts.isFunctionExpression(factory)) ? factory.body : undefined;
  const last = body && ts.isBlock(body) ? body.statements.at(-1) : undefined;
  const result = last ? ts.isReturnStatement(last) && last.expression : body;
  return result && ts.isObjectLiteralExpression(unwrapped(result))
    ? (unwrapped(result) as ts.ObjectLiteralExpression)
    : undefined;
}

function renamed(node: ts.Node, name: string): Item {
  const key = (node as ts.PropertyAssignment).name;
  const [text, fresh] = [textOf(node), name === keyOf(node) ? textOf(key) : asName(name)];
  const [before, after] = [text.slice(0, key.getStart() - node.getStart()), text.slice(key.end - node.getStart())];
  return {
    node,
    text: ts.isShorthandPropertyAssignment(node) && fresh !== text ? `${fresh}: ${text}` : before + fresh + after,
  };
}

/** A shorthand keeps its value, and any other property is free for edits inside it. */
export function renamingKey(node: ts.Node, name: string): Edit[] {
  if (ts.isShorthandPropertyAssignment(node)) return replacing(node, renamed(node, name).text);
  return name === keyOf(node) ? [] : replacing((node as ts.PropertyAssignment).name, asName(name));
}

/** What the factory reads of the real module, by `requireActual`, `importActual` or its parameter. */
function usesOfOriginal(factory: ts.Node, inner: readonly Load[]): Uses[] {
  const [parameter] = (factory as ts.ArrowFunction).parameters;
  const calls = parameter ? referencesTo(parameter, textOf(parameter.name)).map(({ parent }) => parent) : [];
  return [
    ...calls.map(usesOfPromise),
    ...inner.map(({ kind, node }) =>
      kind === 'type' ? undefined : kind === 'dynamic' ? usesOfPromise(node) : usesOfValue(node),
    ),
  ].filter((uses) => uses !== undefined);
}

/** `unmock` takes back a mock that may stand in any file, so it can only follow one that is in sight. */
export function moveUnmocked({ node, at }: Load, loads: readonly Load[], move: Move): void {
  const mocks = loads.filter((load) => load.kind === 'mock' && !isUnmocking(load) && move.file.isFrom(load.specifier));
  if (mocks.length > 0 && mocks.every((mock) => move.edits.some(({ start }) => start === mock.at.getStart())))
    return move.retarget(at);
  move.file.skip(node, { code: 'unreadable-mock', message: 'It may have to undo a mock of the names that move, too.' });
}

/** `loads` are all of the file's. Those inside the factory are taken care of here. */
export function moveMocked({ node, at }: Load, loads: readonly Load[], move: Move): void {
  const { tree } = move.file;
  const call = node as ts.CallExpression;
  const [factory, object] = [call.arguments[1], objectOf(call.arguments[1])];
  const refusal = (why: string): Refusal =>
    new Refusal('unreadable-mock', `${why} Move the mock and the imports of this file by hand.`);
  const isMockedAlready = loads.some(
    (load) => load.kind === 'mock' && !isUnmocking(load) && move.file.isTo(load.specifier),
  );
  const imported = bindingsOf(tree).filter(({ module, typeOnly }) => !typeOnly && move.file.isFrom(module));
  const isMoved = ({ imported: name }: { imported: string }): boolean => move.names.has(name);

  if (!object) {
    const usesOthers = bindingsOf(tree).some(({ module, typeOnly }) => !typeOnly && move.file.isTo(module));
    if (!factory && imported.length > 0 && imported.every(isMoved) && !usesOthers && !isMockedAlready)
      return move.retarget(at);
    throw refusal('The whole module is mocked here, the names that move included.');
  }
  const own = object.properties.filter((each) => !ts.isSpreadAssignment(each) && keyOf(each) !== '__esModule');
  const moved = own
    .filter((each) => move.names.has(keyOf(each) ?? ''))
    .map((each) => renamed(each, move.names.get(keyOf(each)!)!));
  if (moved.length === 0) return;
  if (isMockedAlready) throw refusal('Both modules are mocked here.');

  // The new module's other exports were not mocked before.
  const mocker = /^\w+/.exec(textOf(call))![0];
  const actual =
    mocker === 'jest'
      ? `...jest.requireActual(${move.literalLike(at)})`
      : `...(await ${mocker}.importActual(${move.literalLike(at)}))`;
  const hasSpread = object.properties.some(ts.isSpreadAssignment);
  const inner = loads.filter((load) => covers(rangeOf(call), rangeOf(load.at)) && move.file.isFrom(load.specifier));
  if (moved.length === own.length) {
    const read = usesOfOriginal(
      factory!,
      inner.filter((load) => load.at !== at),
    ).flatMap(({ members }) => members);
    if (read.some(({ name }) => !move.names.has(name))) throw refusal('This mock reads names that stay.');
    for (const member of read) renameMember(member, move);
    for (const load of inner) move.retarget(load.at);
    move.edits.push(...moved.flatMap(({ node: member }) => renamingKey(member, move.names.get(keyOf(member)!)!)));
    if (hasSpread) return;
    const needsAsync = mocker !== 'jest' && !hasModifier(factory!, SyntaxKind.AsyncKeyword);
    return void move.edits.push(
      ...planListAddition(object, 'start', actual),
      ...(needsAsync ? planAsync(factory!) : []),
    );
  }

  const statement = call.parent;
  const isPlain =
    ts.isExpressionStatement(statement) &&
    ts.isArrowFunction(factory!) &&
    !ts.isBlock(factory.body) &&
    factory.parameters.length === 0 &&
    !moved.some(({ node: member }) => inner.some((load) => covers(rangeOf(member), rangeOf(load.at))));
  if (!isPlain) throw refusal('This mock gives both names that move and names that stay.');
  const [eol, indent] = [eolAt(tree.text, call.pos), indentAt(tree.text, statement.getStart())];
  const marker = object.properties.filter((each) => keyOf(each) === '__esModule').map(textOf);
  const lines = [...[...marker, actual].map((text) => `${text},`), ...linesOf(moved, true)].map(
    (text) => `${eol}${indent}${styleOf(tree).indent() ?? '  '}${text}`,
  );
  const head = `${mocker}.${mockerMethod(call)!}(${move.literalLike(at)}, ${mocker === 'jest' ? '' : 'async '}() => ({`;
  move.edits.push(
    ...withoutItems(moved),
    below(statement, `${head}${lines.join('')}${eol}${indent}}))${textOf(statement).endsWith(';') ? ';' : ''}`),
  );
}
