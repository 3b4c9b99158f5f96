import type { SourceRange } from './source';

/** Names a node for as long as its file is open, through edits. */
export type NodeId = string & { readonly brand: 'NodeId' };

/** Every scalar is text, as it is to Camel: any of them may be a `{{placeholder}}`. */
export type PropertyValue = string | readonly PropertyValue[] | Properties;
export interface Properties {
  readonly [name: string]: PropertyValue;
}

export interface RouteExpression {
  readonly language: string;
  readonly text: string;
  readonly options: Properties;
}

/** A node that is in no file yet. `kind` is Camel's name for it: `route`, `from`, `choice`, `when`... */
export interface NodeDraft {
  readonly kind: string;
  readonly properties: Properties;
  readonly expression?: RouteExpression;
  /** In the order of Camel's XML: a route holds its `from` and then its steps, a choice its clauses. */
  readonly children: readonly NodeDraft[];
  /** What it takes from the file around it: a context's error handler, XML namespaces, a Kamelet's parameters. */
  readonly inherited?: Properties;
  /** The Java in it that cannot be known without running it. A made-up bean name or a code mark stands for each. */
  readonly opaque?: readonly string[];
  /** Those of `opaque` that nothing stands for: a call that is not understood, or the `if` around a route. */
  readonly unread?: readonly string[];
  /** The classes that its Java declares for the beans that it names. */
  readonly beanTypes?: Readonly<Record<string, string>>;
}

/** A name as the file has it, which the reader has taken for today's. */
export interface Spelling {
  readonly written: string;
  readonly current: string;
}

/** What is current for `steps` that stand beside `from`. */
export const STEPS_UNDER_FROM = 'from.steps';

export interface RouteNode extends NodeDraft {
  readonly spellings?: readonly Spelling[];
  id: NodeId;
  readonly range: SourceRange;
  readonly children: readonly RouteNode[];
}

let nodesMade = 0;

export function newNodeId(): NodeId {
  return `n${String(++nodesMade)}` as NodeId;
}

export function isList(value: PropertyValue | undefined): value is readonly PropertyValue[] {
  return Array.isArray(value);
}

export function isProperties(value: PropertyValue | undefined): value is Properties {
  return typeof value === 'object' && !isList(value);
}

/** Names come from users' files, so `constructor` must not find Object's. */
export function own<T>(record: Readonly<Record<string, T>>, name: string): T | undefined {
  return Object.hasOwn(record, name) ? record[name] : undefined;
}

export function textOf(properties: Properties, name: string): string | undefined {
  const value = own(properties, name);
  return typeof value === 'string' ? value : undefined;
}

/** The items of a setting that may repeat. */
export function listOf(value: PropertyValue | undefined): readonly PropertyValue[] {
  return isList(value) ? value : value === undefined ? [] : [value];
}

/** A setting that has settings of its own. */
export function groupOf(properties: Properties | undefined, name: string): Properties | undefined {
  const value = properties && own(properties, name);
  return isProperties(value) ? value : undefined;
}

export function without(properties: Properties, ...names: readonly string[]): Properties {
  return Object.fromEntries(Object.entries(properties).filter(([name]) => !names.includes(name)));
}

/** The text of a value that the schema has as text. */
export const plainText = (value: PropertyValue | undefined): string => (typeof value === 'string' ? value : '');
