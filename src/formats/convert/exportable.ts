import { canonical } from '../../catalog/canonical/index';
import { forNewestCamel } from '../../catalog/canonical/older-camel';
import { expressionAsSetting, expressionIn } from '../../catalog/canonical/settings';
import { uriOf } from '../../catalog/endpoint';
import { textPropertyOf } from '../../catalog/grammar';
import { typeOfNode, typeWithin } from '../../catalog/schema';
import type { SchemaType } from '../../catalog/types';
import type { CamelVersion } from '../../model/camel-version';
import { isRestVerb } from '../../model/clauses';
import type { RouteDocument } from '../../model/edit';
import {
  isList,
  isProperties,
  textOf,
  without,
  type NodeDraft,
  type Properties,
  type PropertyValue,
  type RouteNode,
} from '../../model/node';
import { withOption } from '../../model/uri';
import { placeComments, type Comments } from './comments';

/** A node that Camel 4 has, with only the settings that it knows. */
export interface ExportNode extends NodeDraft {
  readonly offset: number;
  /** Lines to stand above it. */
  readonly comments: readonly string[];
  readonly children: readonly ExportNode[];
}

export interface Exportable {
  readonly heading: readonly string[];
  readonly nodes: readonly ExportNode[];
  readonly closing: readonly string[];
}

/** Tells the user what could not be carried over. */
export type Report = (offset: number, message: string) => void;

const AT_TOP =
  /^(bean|route|routeTemplate|templatedRoute|routeConfiguration|rest|restConfiguration|onException|onCompletion|intercept\w*)$/;

function known(owner: string, type: SchemaType, properties: Properties, lose: (what: string) => void): Properties {
  const setting = (name: string, value: PropertyValue): PropertyValue | undefined => {
    const inner = typeWithin(type, name);
    if (isList(value)) return value.flatMap((item) => setting(name, item) ?? []);
    if (inner && isProperties(value)) return known(name, inner, value, lose);
    return inner || isProperties(value) ? undefined : value;
  };
  const textProperty = type.text && (textPropertyOf(owner) ?? 'value');
  const order = [
    textProperty,
    'id',
    'uri',
    'name',
    ...Object.keys(properties).filter((name) => type.attributes.includes(name)),
    ...Object.keys(type.elements),
  ];
  const entries = Object.entries(properties).flatMap(([name, value]): [string, PropertyValue][] => {
    const isLanguage = type.expression && textPropertyOf(name) !== undefined;
    const isText = name === textProperty || type.attributes.includes(name);
    const kept =
      isText && typeof value === 'string'
        ? value
        : isLanguage || Object.hasOwn(type.elements, name)
          ? setting(name, value)
          : undefined;
    if (kept === undefined) lose(`"${name}" of ${owner}`);
    return kept === undefined || (isList(kept) && kept.length === 0) ? [] : [[name, kept]];
  });
  return Object.fromEntries(entries.sort(([a], [b]) => order.indexOf(a) - order.indexOf(b)));
}

/** Only YAML has `parameters`. */
function withOneUri({ kind, properties }: RouteNode): Properties {
  if (!isProperties(properties.parameters)) return properties;
  if (kind !== 'kamelet') return { ...without(properties, 'parameters'), uri: uriOf(properties) };
  const options = Object.entries(properties.parameters).filter(
    (entry): entry is [string, string] => typeof entry[1] === 'string',
  );
  const name = options.reduce((built, [key, value]) => withOption(built, key, value), textOf(properties, 'name') ?? '');
  return { ...without(properties, 'parameters'), name };
}

class Pruner {
  /** Comments whose node is left out. They go to the next that is kept. */
  readonly pending: string[] = [];

  constructor(
    private readonly comments: Comments,
    private readonly report: Report,
  ) {}

  nodes(nodes: readonly RouteNode[], parent?: RouteNode): ExportNode[] {
    return nodes.flatMap((node) => this.#node(node, parent));
  }

  #node(node: RouteNode, parent: RouteNode | undefined): ExportNode[] {
    const { kind, range, expression, opaque = [] } = node;
    const remark = (message: string): void => {
      this.report(range.start, message);
      this.pending.push(`TODO: ${message}`);
    };
    this.pending.push(...(this.comments.before.get(node.id) ?? []));
    this.comments.before.delete(node.id);
    const type = typeOfNode(kind, !parent);
    const misplaced = parent ? isRestVerb(parent.kind) && kind !== 'to' : !AT_TOP.test(kind);
    if (!type || misplaced || (!parent && kind === 'bean' && !node.properties.type)) {
      remark(
        `"${kind}" is left out: Camel 4's route files have no such ${parent ? `part in "${parent.kind}"` : 'entry'}.`,
      );
      if (parent && !misplaced) return this.nodes(node.children, parent);
      return [];
    }
    for (const source of opaque) {
      remark('This Java cannot be carried over. Supply the bean, or the ‹value›, that stands for it:');
      this.pending.push(...source.split(/\r?\n/).map((line) => `  ${line.trim()}`));
    }
    const lose = (what: string): void => remark(`${what} is left out: Camel 4's route files do not have it.`);
    const properties = known(
      kind,
      type,
      { ...withOneUri(node), ...(expression && expressionAsSetting(expression)) },
      lose,
    );
    const kept = type.expression ? expressionIn(properties) : undefined;
    const comments = this.pending.splice(0);
    const children = this.nodes(node.children, node);
    return [
      {
        kind,
        properties: kept ? without(properties, kept.language) : properties,
        expression: kept,
        children,
        comments,
        offset: range.start,
      },
    ];
  }
}

export function exportable(text: string, document: RouteDocument, report: Report, camel?: CamelVersion): Exportable {
  const surroundings = document.surroundings();
  for (const { offset, what } of surroundings.leftOut)
    report(offset, `${what} is left out: only routes and beans are converted.`);
  const current = forNewestCamel(canonical(document.nodes), camel);
  const comments = placeComments(text, current, surroundings);
  const pruner = new Pruner(comments, report);
  const nodes = pruner.nodes(current);
  return {
    heading: comments.heading,
    nodes,
    closing: [...pruner.pending, ...[...comments.before.values()].flat(), ...comments.closing],
  };
}
