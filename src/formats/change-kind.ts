// Changes a step into one of another kind.
import { uriOf } from '../catalog/endpoint';
import { grammarOf } from '../catalog/grammar';
import { typeOfElement } from '../catalog/schema';
import { isClause } from '../model/clauses';
import { EditRefused } from '../model/edit';
import { namespacesOf } from '../model/namespaces';
import {
  own,
  textOf,
  without,
  type NodeDraft,
  type Properties,
  type RouteExpression,
  type RouteNode,
} from '../model/node';
import type { Fragment, NodePath, Rewriter } from './restructure';
import { isPlaceholder } from './yaml/open-blocks';

/** These names mean one thing to the kinds that match, and another to the rest. */
const FAMILIES: Readonly<Record<string, RegExp>> = {
  pattern: /^remove/,
  name: /^kamelet$/,
  ref: /^policy|^transacted/,
};
/** Their expression gives an endpoint. */
const TAKES_ENDPOINT = /^(enrich|pollEnrich|recipientList|routingSlip)$/;

function fits(name: string, from: string, to: string): boolean {
  const { attributes = [], elements = {} } = typeOfElement(to) ?? {};
  if (name === 'parameters') return attributes.includes('uri');
  const family = own(FAMILIES, name);
  if (family && family.test(from) !== family.test(to)) return false;
  return attributes.includes(name) || Object.hasOwn(elements, name);
}

/** Of a choice, its first branch stands for it. */
const mainPartOf = <T extends NodeDraft>(node: T): T =>
  node.kind === 'choice' ? ((node.children[0] as T | undefined) ?? node) : node;

const simple = (text: string): RouteExpression => ({ language: 'simple', text, options: {} });

interface Kept {
  readonly properties: Properties;
  readonly expression: RouteExpression | undefined;
}

/** What the old step says, in the terms of the new one: a message and an endpoint are expressions to some. */
function translated(old: RouteNode, kind: string): Kept {
  const { properties } = old;
  const { expression } = mainPartOf(old);
  const message = textOf(properties, 'message');
  const text = expression && /^(simple|constant)$/.test(expression.language) ? expression.text : undefined;
  if (old.kind === 'log' && message !== undefined && grammarOf(kind)?.expression === 'value')
    return { properties: without(properties, 'message'), expression: simple(message) };
  if ('uri' in properties && TAKES_ENDPOINT.test(kind))
    return { properties: without(properties, 'uri', 'parameters'), expression: simple(uriOf(properties)) };
  if (text !== undefined && kind === 'log')
    return { properties: { ...properties, message: text }, expression: undefined };
  if (text !== undefined && TAKES_ENDPOINT.test(old.kind) && fits('uri', old.kind, kind))
    return { properties: { ...properties, uri: text }, expression: undefined };
  return { properties, expression };
}

/** `jms:queue:` of `jms:queue:orders`. */
const sortOf = (properties: Properties): string => (textOf(properties, 'uri') ?? '').replace(/:[^:?]*(\?.*)?$/, ':');

/** A step that stays of its kind was asked to take the new settings. It keeps an endpoint of the same sort. */
function overruled(old: RouteNode, { kind, properties }: NodeDraft): string[] {
  if (old.kind !== kind) return [];
  const isSameSort = sortOf(old.properties) === sortOf(properties);
  return isSameSort ? ['pattern'] : ['pattern', 'uri', 'parameters'];
}

function merged(old: RouteNode, wanted: NodeDraft): { draft: NodeDraft; lost: string[] } {
  const { properties, expression } = translated(old, wanted.kind);
  const misfits = Object.keys(properties).filter((name) => !fits(name, old.kind, wanted.kind));
  const kept = without(properties, ...misfits, ...overruled(old, wanted));
  const takesExpression = grammarOf(mainPartOf(wanted).kind)?.expression !== undefined;
  const withExpression = (node: NodeDraft): NodeDraft =>
    expression && takesExpression ? { ...node, expression } : node;
  const [first, ...others] = wanted.children;
  const shaped =
    wanted.kind === 'choice' && first
      ? { ...wanted, children: [withExpression(first), ...others] }
      : withExpression(wanted);
  // A data format or the like that is kept takes the place of the usual one.
  const hasChoice =
    /marshal|loadBalance/.test(wanted.kind) && Object.values(kept).some((value) => typeof value !== 'string');
  return {
    draft: { ...shaped, properties: { ...(hasChoice ? {} : wanted.properties), ...kept } },
    lost: [...misfits, ...(expression && !takesExpression ? ['the expression'] : [])],
  };
}

function stepsIn(file: Rewriter, path: NodePath): Fragment[] {
  const { children } = file.at(path);
  const steps = children.flatMap((child, index) =>
    isClause(child.kind) || isPlaceholder(child) ? [] : [[...path, index]],
  );
  return file.fragments(steps);
}

/** Those of the node that go with none of its steps. */
function ownComments(whole: Fragment | undefined, steps: readonly Fragment[]): string[] {
  const { above = [], inside = [] } = whole?.passage ?? {};
  const left = [...inside];
  for (const line of steps.flatMap(({ passage }) => [...(passage?.above ?? []), ...(passage?.inside ?? [])])) {
    const at = left.findIndex((other) => other.trim() === line.trim());
    if (at >= 0) left.splice(at, 1);
  }
  return [...above, ...left];
}

/**
 * Keeps the settings that fit, the comments and the steps. Steps for which the new kind has no place follow it.
 * Gives the names of what is left out. Throws `EditRefused`.
 */
export function changeKind(file: Rewriter, path: NodePath, wanted: NodeDraft): string[] {
  const old = file.at(path);
  if (isPlaceholder(old)) throw new EditRefused('This only holds the place of a step. Add one there.');
  if (old.kind === wanted.kind && !('uri' in wanted.properties)) return [];
  const branches = old.children.flatMap((child, index) => (isClause(child.kind) ? [[...path, index]] : []));
  const [main = [], ...more] = [...(old.kind === 'choice' ? [] : [path]), ...branches].map((at) => stepsIn(file, at));
  const { draft, lost } = merged(old, wanted);
  const comments = ownComments(file.fragments([path])[0], [...main, ...more.flat()]);
  const namespaces = namespacesOf(mainPartOf(old));
  const inner = draft.kind === 'choice' ? [...path, 0] : path;
  const holdsSteps = grammarOf(mainPartOf(draft).kind)?.steps === true;

  file.exchange(path, draft, comments);
  // XML may have declared them on the element that is gone.
  if (namespaces && namespacesOf(file.at(inner)))
    file.edit({ type: 'setNamespaces', node: file.at(inner), namespaces });
  if (holdsSteps) file.insert([...inner, 0], main);
  file.insert(path.with(-1, (path.at(-1) ?? 0) + 1), [...(holdsSteps ? [] : main), ...more.flat()]);
  const gone = old.children.filter((child) => isClause(child.kind) && child !== mainPartOf(old));
  return [...lost, ...gone.map(({ kind }) => `the ${kind} (its steps follow)`)];
}
