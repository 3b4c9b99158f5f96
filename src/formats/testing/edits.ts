import fc from 'fast-check';
import { expect } from 'vitest';
import { isPlaceholder } from '../yaml/open-blocks';
import { grammarOf } from '../../catalog/grammar';
import { isClause } from '../../model/clauses';
import type { RouteDocument, RouteEdit } from '../../model/edit';
import type { NodeDraft, RouteNode } from '../../model/node';
import { addableClauses, canRemove } from '../../model/rules';
import { applyTextEdits } from '../../model/source';
import { indexNodes } from '../../model/tree';

/** A model without its ids and source ranges. */
export function shapeOf(nodes: readonly NodeDraft[]): NodeDraft[] {
  return nodes.map(({ kind, properties, expression, children }) => ({
    kind,
    properties,
    ...(expression && { expression }),
    children: shapeOf(children),
  }));
}

/** Kinds and nesting alone, as in `route(from log)`. */
export function outlineOf(nodes: readonly NodeDraft[]): string {
  return nodes.map(({ kind, children }) => (children.length > 0 ? `${kind}(${outlineOf(children)})` : kind)).join(' ');
}

function withValue(properties, [name, ...below]: readonly string[], value) {
  const inner = below.length > 0 ? withValue(properties[name] || {}, below, value) : value;
  const others = Object.fromEntries(Object.entries(properties).filter(([key]) => key !== name));
  return inner === undefined || (below.length > 0 && Object.keys(inner).length === 0)
    ? others
    : { ...others, [name]: inner };
}

/** What an edit means, worked out on the model alone: the oracle for the text edits of every format. */
function expectedAfter(nodes: readonly RouteNode[], edit: RouteEdit, parent?: RouteNode): NodeDraft[] {
  const changed = nodes.flatMap((node) => {
    const copy = { ...node, children: expectedAfter(node.children, edit, node) };
    if (edit.type === 'insert' || edit.node !== node) return [copy];
    if (edit.type === 'remove') return [];
    if (edit.type === 'setProperty')
      return [{ ...copy, properties: withValue(node.properties, edit.path, edit.value) }];
    if (edit.type === 'setExpressionOption') {
      const options = withValue(node.expression.options, [edit.name], edit.value);
      return [{ ...copy, expression: { ...node.expression, options } }];
    }
    const options = node.expression?.language === edit.language ? node.expression.options : {};
    return [{ ...copy, expression: { language: edit.language, text: edit.text, options } }];
  });
  if (edit.type === 'insert' && edit.parent === parent) changed.splice(edit.index, 0, edit.draft);
  return shapeOf(changed);
}

const pieces = [...'ab #:-\'"\\{}[],&*!|>%@`<=\n\té€😀', '${body}', ': ', ' #', '\n\n', ']]>', '&amp;', 'null', '--'];
export const awkwardText = fc.array(fc.constantFrom(...pieces), { maxLength: 6 }).map((parts) => parts.join(''));

const leaf = (kind: string, properties = {}, expression = undefined, children = []): NodeDraft => ({
  kind,
  properties,
  ...(expression && { expression }),
  children,
});
const simple = (text: string) => ({ language: 'simple', text, options: {} });

function draftsWith(text: string): NodeDraft[] {
  return [
    leaf('log', { message: text }),
    leaf('to', { uri: 'direct:next' }),
    leaf('setHeader', { name: 'k' }, simple(text)),
    leaf('filter', {}, simple(text)),
    leaf('choice', {}, undefined, [leaf('when', {}, simple(text), [leaf('stop')]), leaf('otherwise')]),
  ];
}

export const editChoice = fc.record({ node: fc.nat(), action: fc.nat(), detail: fc.nat(), text: awkwardText });

/** Turns random numbers into an edit that the canvas could ask for. */
export function pickEdit(nodes: readonly RouteNode[], choice): RouteEdit | undefined {
  const pick = (list, number) => list[number % list.length];
  const all = [...indexNodes(nodes).values()].filter(({ node }) => grammarOf(node.kind));
  if (all.length === 0) return undefined;
  const placed = pick(all, choice.node);
  const { node } = placed;
  const { text, detail } = choice;
  const grammar = grammarOf(node.kind);
  const edits: RouteEdit[] = [];
  const set = (path, value) => edits.push({ type: 'setProperty', node, path, value });

  if (canRemove(placed)) edits.push({ type: 'remove', node });
  // The route around a bare YAML `from` has no place for properties.
  if (node.kind !== 'route' || node.range.start !== node.children[0]?.range.start) set(['description'], text);
  const written = Object.keys(node.properties).filter((name) => typeof node.properties[name] === 'string');
  if (written.length > 0) {
    set([pick(written, detail)], text);
    set([pick(written, detail)], undefined);
  }
  if (grammar.expression) {
    edits.push({ type: 'setExpression', node, language: pick(['simple', 'constant', 'tokenize'], detail), text });
    if (node.expression)
      edits.push({ type: 'setExpressionOption', node, name: 'id', value: detail % 3 ? text : undefined });
  }
  if (grammar.steps) {
    const first = node.children.findLastIndex(({ kind }) => kind === 'from') + 1;
    const last = node.children.filter(({ kind }) => !isClause(kind)).length;
    const index = first + (choice.node % (last - first + 1));
    edits.push({ type: 'insert', parent: node, index, draft: pick(draftsWith(text), detail) });
  }
  for (const { kind, index } of addableClauses(node)) {
    if (!grammarOf(kind).steps) continue;
    const draft = leaf(kind, {}, grammarOf(kind).expression && simple(text));
    edits.push({ type: 'insert', parent: node, index, draft });
  }
  return pick(edits, choice.action);
}

/** YAML needs one in each empty block that steps follow. open-blocks.test.ts checks where they stand. */
export const withoutPlaceholders = (nodes) =>
  nodes
    .filter((node) => !isPlaceholder(node))
    .map((node) => ({ ...node, children: withoutPlaceholders(node.children) }));

const commentsOf = (document: RouteDocument, isCounted: (start: number) => boolean = () => true) =>
  document
    .surroundings()
    .comments.filter(({ start }) => isCounted(start))
    .map(({ text }) => text.replace(/\s+/g, ' ').trim())
    .sort();

/** Only a removal takes comments away, and only those of what it removes. */
function checkComments(before: RouteDocument, after: RouteDocument, edit: RouteEdit) {
  const removes = edit.type === 'remove' || ('value' in edit && edit.value === undefined);
  if (!removes) return expect(commentsOf(after)).toEqual(commentsOf(before));
  const { start, end } = before.surroundings().extentOf(edit.node.range);
  const others = commentsOf(before, (offset) => offset < start || offset >= end);
  if (edit.type === 'remove' && !isClause(edit.node.kind)) expect(commentsOf(after)).toEqual(others);
  else if (edit.type !== 'remove') expect(commentsOf(after)).toEqual(expect.arrayContaining(others));
}

/** A context names its error handler, and follows it to a new id. add-entry.test.ts checks that it does. */
function withoutReferenceTo(edit: RouteEdit, text: string) {
  const renames = edit.type === 'setProperty' && edit.node.kind === 'errorHandler' && edit.path.join() === 'id';
  return renames ? text.replace(/(<[\w:]*camelContext\b[^>]*?)\s+errorHandlerRef="[^"]*"/g, '$1') : text;
}

/** Makes the edit, and checks that the model changed as asked, that no line outside the node did, and its comments. */
export function checkedEdit(
  read: (text: string) => RouteDocument,
  text: string,
  document: RouteDocument,
  edit: RouteEdit,
) {
  const after = applyTextEdits(text, document.textEditsFor(edit));
  const changed = read(after);
  checkComments(document, changed, edit);
  expect(withoutPlaceholders(shapeOf(changed.nodes)), after).toEqual(
    withoutPlaceholders(expectedAfter(document.nodes, edit)),
  );
  const range = edit.type === 'insert' ? edit.parent?.range : edit.node.range;
  if (range && edit.type !== 'remove') {
    const above = text.slice(0, text.lastIndexOf('\n', range.start) + 1);
    expect(withoutReferenceTo(edit, after).startsWith(withoutReferenceTo(edit, above)), after).toBe(true);
    const lineAfter = text.indexOf('\n', document.surroundings().extentOf(range).end);
    if (lineAfter >= 0) expect(after.endsWith(text.slice(lineAfter)), after).toBe(true);
  }
  return after;
}
