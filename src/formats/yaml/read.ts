import { isMap, isScalar, isSeq, type YAMLMap } from 'yaml';
import { grammarOf, textPropertyOf } from '../../catalog/grammar';
import { clausesOf, isRestVerb } from '../../model/clauses';
import { camelCase } from '../../model/names';
import {
  isProperties,
  newNodeId,
  STEPS_UNDER_FROM,
  textOf,
  type Properties,
  type PropertyValue,
  type RouteExpression,
  type RouteNode,
  type Spelling,
} from '../../model/node';
import { SourceError, type SourceRange } from '../../model/source';
import { MAX_NESTING, TOO_DEEP } from '../limits';
import { kameletSignature } from './kamelet';
import { isOpen } from './open-blocks';
import {
  contentEnd,
  findPair,
  isBlank,
  keyOf,
  pairRange,
  type YamlNode,
  type YamlPair,
  type YamlPath,
  type YamlSource,
} from './syntax';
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

/** What has been found so far in the body of a node. */
interface Parts {
  readonly properties: [string, PropertyValue][];
  readonly steps: RouteNode[];
  readonly clauses: RouteNode[];
  readonly spellings: Spelling[];
  from?: RouteNode;
  expression?: { value: RouteExpression; path: YamlPath };
}

export class RouteReader {
  readonly bindings = new Map<RouteNode, Binding>();
  /** The list that takes a new route. A Kamelet has none. */
  entries: YamlPath | undefined;
  readonly leftOut: { offset: number; what: string }[] = [];
  readonly #values: ValueReader;
  /** Where `steps` stands in each `from` that ends with it. */
  readonly #stepsKeys = new Map<RouteNode, number>();

  /** The blocks that have taken in the steps after them, innermost first. */
  readonly takers: RouteNode[] = [];

  constructor(private readonly source: YamlSource) {
    this.#values = new ValueReader(source);
  }

  get hasAliases(): boolean {
    return this.#values.hasAliases;
  }

  readFile(): RouteNode[] {
    const { root } = this.source;
    if (isMap(root) && root.has('apiVersion')) return this.#resource(root);
    if (root && !isBlank(root) && !isSeq(root)) {
      throw errorAt(root, 'A route file is a list: begin each entry with a dash, as in "- route:".');
    }
    return this.#entries(root, []);
  }

  #entries(list: YamlNode | null, path: YamlPath): RouteNode[] {
    this.entries = path;
    return this.#list(list, path, 0).map((node) => (node.kind === 'from' ? this.#aroundBareFrom(node) : node));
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
        'Of Kubernetes resources, only a Pipe, a Kamelet with a template or an Integration with flows holds routes.',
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
    const body = written && !isBlank(written) ? this.#values.resolve(written) : null;
    const parts = this.#partsOf(kind, body, place);
    const { steps, path } =
      kind === 'route' ? this.#stepsOfRoute(parts, place) : { steps: parts.steps, path: [...place.body, 'steps'] };
    const { properties, clauses, expression, spellings } = parts;
    if (kind === 'route' && parts.steps.length > 0) spellings.push({ written: 'steps', current: STEPS_UNDER_FROM });
    const node: RouteNode = {
      id: newNodeId(),
      kind,
      properties: Object.fromEntries(properties),
      ...(expression && { expression: expression.value }),
      children: clauses.length > 0 ? [...steps, ...inCamelsOrder(kind, clauses)] : steps,
      range: place.range,
      ...(inherited && { inherited }),
      ...(spellings.length > 0 && { spellings }),
    };
    this.bindings.set(node, { entry: place.entry, body: place.body, steps: path, expression: expression?.path });
    if (kind === 'from' && body === written) this.#noteStepsKey(node, body);
    return node;
  }

  #noteStepsKey(from: RouteNode, body: YamlNode | null): void {
    const last = isMap(body) ? body.items.at(-1) : undefined;
    if (last && keyOf(last) === 'steps') this.#stepsKeys.set(from, last.key.range[0]);
  }

  #partsOf(kind: string, body: YamlNode | null, place: Place): Parts {
    const parts: Parts = { properties: [], steps: [], clauses: [], spellings: [] };
    if (isMap(body)) for (const pair of body.items) this.#addPair(parts, kind, pair, place);
    else if (body) parts.properties.push(this.#shortForm(kind, body, place));
    return parts;
  }

  /** As in `log: Hello`. */
  #shortForm(kind: string, body: YamlNode, { depth }: Place): [string, PropertyValue] {
    const grammar = grammarOf(kind);
    if (isScalar(body) && grammar && !grammar.shorthand)
      throw errorAt(body, `"${kind}" has no one-line form. Put its properties on the lines below it.`);
    return [grammar?.shorthand ?? kind, this.#values.read(body, kind, depth)];
  }

  #addPair(parts: Parts, kind: string, pair: YamlPair, place: Place): void {
    const key = camelCase(keyOf(pair));
    if (key === 'from' && kind === 'route') {
      parts.from = this.#keyed(key, pair, place);
      return;
    }
    const steps = this.#stepsUnder(key, kind, pair, place);
    if (steps) {
      for (const step of steps) parts.steps.push(step);
      return;
    }
    const clause = clausesOf(kind).find((candidate) => candidate.kind === key);
    if (clause) {
      parts.clauses.push(...(clause.repeats ? this.#clauses(key, pair, place) : [this.#keyed(key, pair, place)]));
      return;
    }
    const value = this.#values.read(pair.value, key, place.depth);
    const lacksExpression = !parts.expression && grammarOf(kind)?.expression;
    const expression = lacksExpression ? expressionIn(key, value, place.body) : undefined;
    if (expression) parts.expression = expression;
    else parts.properties.push([key, value]);
  }

  /** Undefined for a key that holds no steps. */
  #stepsUnder(key: string, kind: string, pair: YamlPair, place: Place): RouteNode[] | undefined {
    const list = (): RouteNode[] => this.#list(pair.value, [...place.body, key], place.depth + 1);
    if (key === 'steps') return this.#nested(list(), place.depth);
    if (kind === 'routeConfiguration' && grammarOf(key)?.steps) return list();
    if (kind === 'routeTemplate' && key === 'from') return [this.#aroundBareFrom(this.#keyed(key, pair, place))];
    const isSingle = (kind === 'routeTemplate' && key === 'route') || (key === 'to' && isRestVerb(kind));
    return isSingle ? [this.#keyed(key, pair, place)] : undefined;
  }

  /** Puts the steps after a block that has none into that block, as Camel does. */
  #nested(steps: RouteNode[], depth: number): RouteNode[] {
    const at = steps.findIndex(isOpen);
    const block = steps[at];
    const last = steps.at(-1);
    if (!block || !last || block === last) return steps;
    if (depth > MAX_NESTING) throw new SourceError(TOO_DEEP, block.range);
    const children = this.#nested(steps.slice(at + 1), depth + 1);
    const taker = { ...block, children, range: { start: block.range.start, end: last.range.end } };
    this.bindings.set(taker, this.#bindingOf(block));
    this.takers.push(taker);
    return [...steps.slice(0, at), taker];
  }

  /** Camel 3 took `steps` beside `from` too. */
  #stepsOfRoute({ from, steps: beside }: Parts, { body, range }: Place): { steps: RouteNode[]; path: YamlPath } {
    if (!from) throw new SourceError('This route has no "from".', range);
    if (from.children.length > 0 && beside.length > 0)
      throw new SourceError('This route has "steps" both under and beside "from". Keep one list.', range);
    const path = beside.length > 0 ? [...body, 'steps'] : this.#bindingOf(from).steps;
    return { steps: [...this.#liftSteps(from), ...beside], path };
  }
}

function inCamelsOrder(kind: string, clauses: readonly RouteNode[]): RouteNode[] {
  const rank = (node: RouteNode): number => clausesOf(kind).findIndex((clause) => clause.kind === node.kind);
  return clauses.toSorted((a, b) => rank(a) - rank(b));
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
  const options = Object.fromEntries(
    Object.entries(value).filter(([name, given]) => name !== textProperty || typeof given !== 'string'),
  );
  return { value: { language: key, text: textOf(value, textProperty) ?? '', options }, path };
}
