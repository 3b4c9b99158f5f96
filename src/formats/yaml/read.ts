import { isMap, isScalar, isSeq, type YAMLMap } from 'yaml';
import { grammarOf, textPropertyOf } from '../../catalog/grammar';
import { clausesOf, isRestVerb } from '../../model/clauses';
import {
  isProperties,
  newNodeId,
  textOf,
  type Properties,
  type PropertyValue,
  type RouteExpression,
  type RouteNode,
} from '../../model/node';
import { camelCase } from '../../model/names';
import { SourceError, type SourceRange } from '../../model/source';
import { MAX_NESTING, TOO_DEEP } from '../limits';
import { findPair, isBlank, keyOf, pairRange, contentEnd } from './syntax';
import type { YamlNode, YamlPair, YamlPath, YamlSource } from './syntax';
import { kameletSignature } from './kamelet';
import { errorAt, ValueReader } from './values';

/** Where a node is written. */
export interface Binding {
  /** The list item or key that goes when the node is removed. */
  readonly entry: YamlPath;
  /** The node's properties. Undefined for the route around a bare `from`, which has none written. */
  readonly body: YamlPath | undefined;
  /** The node's `steps`, whether or not it has any yet. */
  readonly steps: YamlPath;
  /** The key that names the expression's language. */
  readonly expression?: YamlPath;
}

interface Place {
  readonly entry: YamlPath;
  readonly body: YamlPath;
  readonly range: SourceRange;
  readonly depth: number;
}

export class RouteReader {
  readonly bindings = new Map<RouteNode, Binding>();
  /** The list that takes a new route. A Kamelet has none. */
  entries: YamlPath | undefined;
  readonly leftOut: { offset: number; what: string }[] = [];
  readonly #values: ValueReader;
  /** Where `steps` stands in each `from` that ends with it. */
  readonly #stepsKeys = new Map<RouteNode, number>();

  constructor(private readonly source: YamlSource) {
    this.#values = new ValueReader(source);
  }

  get hasAliases(): boolean {
    return this.#values.hasAliases;
  }

  /** `depth` is that of the text in its file, where it is only an excerpt. */
  readFile(depth = 0): RouteNode[] {
    const { root } = this.source;
    if (isMap(root) && root.has('apiVersion')) return this.#resource(root);
    if (root && !isBlank(root) && !isSeq(root)) {
      throw errorAt(root, 'A route file is a list: begin each entry with a dash, as in "- route:".');
    }
    return this.#entries(root, [], depth);
  }

  #entries(list: YamlNode | null, path: YamlPath, depth = 0): RouteNode[] {
    this.entries = path;
    return this.#list(list, path, depth).map((node) => (node.kind === 'from' ? this.#aroundBareFrom(node) : node));
  }

  /** A Kamelet holds a route template, and a Camel K Integration a list of routes. */
  #resource(root: YAMLMap.Parsed): RouteNode[] {
    const kind = this.#values.read(findPair(root, 'kind')?.value ?? null, 'kind', 0);
    const spec = findPair(root, 'spec')?.value;
    const [template, flows] = ['template', 'flows'].map((key) => (isMap(spec) ? findPair(spec, key) : undefined));
    if (kind === 'Integration' && flows) return this.#entries(flows.value, ['spec', 'flows']);
    if (kind !== 'Kamelet' || !template) {
      throw errorAt(
        root,
        'Of Kubernetes resources, only a Kamelet with a template or an Integration with flows holds routes.',
      );
    }
    const path = ['spec', 'template'];
    const range = pairRange(this.source.text, template);
    const [metadata, definition] = [
      findPair(root, 'metadata'),
      isMap(spec) ? findPair(spec, 'definition') : undefined,
    ].map((pair) => this.#values.read(pair?.value ?? null, 'properties', 0));
    const inherited = kameletSignature(metadata, definition);
    this.leftOut.push({ offset: root.range[0], what: "The Kamelet's annotations, data types and dependencies" });
    return [this.#node('routeTemplate', template.value, { entry: path, body: path, range, depth: 0 }, inherited)];
  }

  #aroundBareFrom(from: RouteNode): RouteNode {
    const { entry, steps } = this.#bindingOf(from);
    const children = this.#liftSteps(from);
    const route = { id: newNodeId(), kind: 'route', properties: {}, children, range: from.range };
    this.bindings.set(route, { entry, body: undefined, steps });
    return route;
  }

  /** YAML nests a route's steps in its `from`; the model has them beside it. */
  #liftSteps(from: RouteNode): RouteNode[] {
    const { start, end } = from.range;

    const stepsAt = this.#stepsKeys.get(from) ?? end;
    const ownEnd = start + this.source.text.slice(start, stepsAt).trimEnd().length;
    const alone = { ...from, children: [], range: { start, end: ownEnd } };
    this.bindings.set(alone, this.#bindingOf(from));
    return [alone, ...from.children];
  }

  #bindingOf(node: RouteNode): Binding {
    return this.bindings.get(node) as Binding;
  }

  #items(written: YamlNode | null, path: YamlPath): readonly YamlNode[] {
    if (!written || isBlank(written)) return [];
    const list = this.#values.resolve(written);
    if (isSeq(list)) return list.items;
    throw errorAt(written, `"${String(path.at(-1))}" must be a list: begin each of its entries with a dash.`);
  }

  /** A list whose items each name their kind: `- log: ...`. */
  #list(written: YamlNode | null, path: YamlPath, depth: number): RouteNode[] {
    return this.#items(written, path).map((writtenItem, index) => {
      const item = this.#values.resolve(writtenItem);
      const [pair, extra] = isMap(item) ? item.items : [];
      if (!pair) throw errorAt(item, 'Expected a name and a colon here, as in "- log:".');
      if (extra) {
        throw errorAt(
          extra.key,
          `"${keyOf(extra)}" stands beside "${keyOf(pair)}". Indent it further, or begin it with a dash.`,
        );
      }
      const kind = camelCase(keyOf(pair));
      const range = item === writtenItem ? pairRange(this.source.text, pair) : this.#rangeOf(writtenItem);
      return this.#node(kind, pair.value, { entry: [...path, index], body: [...path, index, kind], range, depth });
    });
  }

  #rangeOf(node: YamlNode): SourceRange {
    return { start: node.range[0], end: contentEnd(this.source.text, node) };
  }

  #keyed(kind: string, pair: YamlPair, { body, depth }: Place): RouteNode {
    const path = [...body, kind];
    const range = pairRange(this.source.text, pair);
    return this.#node(kind, pair.value, { entry: path, body: path, range, depth: depth + 1 });
  }

  #clauses(kind: string, pair: YamlPair, { body, depth }: Place): RouteNode[] {
    return this.#items(pair.value, [...body, kind]).map((item, index) => {
      const path = [...body, kind, index];
      return this.#node(kind, item, { entry: path, body: path, range: this.#rangeOf(item), depth: depth + 1 });
    });
  }

  #node(kind: string, written: YamlNode | null, place: Place, inherited?: Properties): RouteNode {
    if (written && place.depth > MAX_NESTING) throw errorAt(written, TOO_DEEP);
    const grammar = grammarOf(kind);
    const body = written && !isBlank(written) ? this.#values.resolve(written) : null;
    const properties: [string, PropertyValue][] = [];
    let steps: RouteNode[] = [];
    let stepsPath = [...place.body, 'steps'];
    let from: RouteNode | undefined;
    const clauses: RouteNode[] = [];
    let expression: { value: RouteExpression; path: YamlPath } | undefined;

    if (body && !isMap(body)) {
      if (isScalar(body) && grammar && !grammar.shorthand) {
        throw errorAt(body, `"${kind}" has no one-line form. Put its properties on the lines below it.`);
      }
      properties.push([grammar?.shorthand ?? kind, this.#values.read(body, kind, place.depth)]);
    }
    for (const pair of isMap(body) ? body.items : []) {
      const key = camelCase(keyOf(pair));
      const clause = clausesOf(kind).find((candidate) => candidate.kind === key);
      if (key === 'steps') steps = this.#list(pair.value, stepsPath, place.depth + 1);
      else if (key === 'from' && kind === 'route') from = this.#keyed(key, pair, place);
      else if (key === 'from' && kind === 'routeTemplate')
        steps.push(this.#aroundBareFrom(this.#keyed(key, pair, place)));
      else if (key === (isRestVerb(kind) ? 'to' : kind === 'routeTemplate' && 'route'))
        steps.push(this.#keyed(key, pair, place));
      else if (kind === 'routeConfiguration' && grammarOf(key)?.steps)
        steps.push(...this.#list(pair.value, [...place.body, key], place.depth + 1));
      else if (clause?.repeats) clauses.push(...this.#clauses(key, pair, place));
      else if (clause) clauses.push(this.#keyed(key, pair, place));
      else {
        const value = this.#values.read(pair.value, key, place.depth);
        const found = grammar?.expression && !expression ? expressionIn(key, value, place.body) : undefined;
        if (found) expression = found;
        else properties.push([key, value]);
      }
    }

    if (kind === 'route') {
      if (!from) throw new SourceError('This route has no "from".', place.range);
      // Camel also takes `steps` beside `from`.
      if (from.children.length > 0 || steps.length === 0) stepsPath = [...this.#bindingOf(from).steps];
      if (from.children.length > 0 && steps.length > 0) {
        throw new SourceError('This route has "steps" both under and beside "from". Keep one list.', place.range);
      }
      steps = [...this.#liftSteps(from), ...steps];
    }
    const rank = (node: RouteNode): number => clausesOf(kind).findIndex((clause) => clause.kind === node.kind);
    const node: RouteNode = {
      id: newNodeId(),
      kind,
      properties: Object.fromEntries(properties),
      ...(expression && { expression: expression.value }),
      children: clauses.length > 0 ? [...steps, ...clauses.sort((a, b) => rank(a) - rank(b))] : steps,
      range: place.range,
      ...(inherited && { inherited }),
    };
    this.bindings.set(node, { entry: place.entry, body: place.body, steps: stepsPath, expression: expression?.path });
    const last = kind === 'from' && body === written && isMap(body) ? body.items.at(-1) : undefined;
    if (last && keyOf(last) === 'steps') this.#stepsKeys.set(node, last.key.range[0]);
    return node;
  }
}

/** Reads `simple: text`, `simple: {expression: text}`, and either of them under `expression`. */
function expressionIn(
  key: string,
  value: PropertyValue,
  parent: YamlPath,
): { value: RouteExpression; path: YamlPath } | undefined {
  const path = [...parent, key];
  if (key === 'expression' && isProperties(value)) {
    const [only, extra] = Object.entries(value);
    return only && !extra ? expressionIn(only[0], only[1], path) : undefined;
  }
  const textProperty = textPropertyOf(key);
  if (textProperty === undefined) return undefined;
  if (typeof value === 'string') return { value: { language: key, text: value, options: {} }, path };
  if (!isProperties(value)) return undefined;
  const options = Object.fromEntries(Object.entries(value).filter(([name]) => name !== textProperty));
  return { value: { language: key, text: textOf(value, textProperty) ?? '', options }, path };
}
