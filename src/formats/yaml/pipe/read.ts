import { isMap, isSeq, type YAMLMap } from 'yaml';
import { groupOf, isProperties, newNodeId, textOf, type Properties, type RouteNode } from '../../../model/node';
import { SourceError, type SourceRange } from '../../../model/source';
import { contentEnd, findPair, isBlank, pairRange } from '../syntax';
import type { YamlNode, YamlPair, YamlPath, YamlSource } from '../syntax';
import { errorAt, ValueReader } from '../values';
import { endpointOfPart } from './endpoints';
import { errorHandlerOfPipe, unknownIn } from './error-handler';

/** What a node stands for in the file. */
export interface Part {
  readonly path: YamlPath;
  readonly value: Properties;
}

export interface Pipe {
  readonly route: RouteNode;
  /** That of the route is its error handler. */
  readonly parts: ReadonlyMap<RouteNode, Part>;
}

const pairIn = (map: YamlNode | null | undefined, key: string): YamlPair | undefined => {
  const pair = isMap(map) ? findPair(map, key) : undefined;
  return pair && !isBlank(pair.value) ? pair : undefined;
};

/** A KameletBinding is a Pipe under its earlier name. */
export function isPipe(root: YamlNode | null): root is YAMLMap.Parsed {
  return isMap(root) && root.has('apiVersion') && /^(Pipe|KameletBinding)$/.test(String(root.get('kind')));
}

function dataTypeOf(type: Properties | undefined): string | undefined {
  const format = type && textOf(type, 'format');
  const scheme = type && textOf(type, 'scheme');
  return format !== undefined && scheme !== undefined ? `${scheme}:${format}` : format;
}

/** Reads a Pipe as the one route that Camel makes of it. */
class PipeReader {
  readonly parts = new Map<RouteNode, Part>();
  readonly #values: ValueReader;

  constructor(private readonly source: YamlSource) {
    this.#values = new ValueReader(source);
  }

  route(root: YAMLMap.Parsed): RouteNode {
    const spec = pairIn(root, 'spec')?.value;
    const source = pairIn(spec, 'source');
    if (!source) throw errorAt(root, 'This Pipe has no "source" under "spec".');
    const sink = pairIn(spec, 'sink');
    const children = [
      this.#end('from', 'source', source),
      ...this.#conversion('source', source, 'out'),
      ...this.#steps(pairIn(spec, 'steps')),
      ...(sink ? [...this.#conversion('sink', sink, 'in'), this.#end('to', 'sink', sink)] : []),
    ];

    const handler = this.#read(pairIn(spec, 'errorHandler')?.value);
    const errorHandler = errorHandlerOfPipe(handler);
    const id = textOf(this.#read(pairIn(root, 'metadata')?.value), 'name');
    const input = dataTypeOf(this.#read(this.#dataType(source, 'in')?.value));
    const output = dataTypeOf(this.#read(this.#dataType(sink, 'out')?.value));
    const properties = {
      ...(id !== undefined && { id }),
      ...(errorHandler && { errorHandler }),
      ...(input !== undefined && { inputType: { urn: input } }),
      ...(output !== undefined && { outputType: { urn: output } }),
    };
    const inherited = { resource: String(root.get('kind')), unknownSettings: unknownIn(handler) };
    const route = { id: newNodeId(), kind: 'route', properties, children, inherited, range: this.#rangeOf(root) };
    this.parts.set(route, { path: ['spec', 'errorHandler'], value: handler });
    return route;
  }

  /** With its keys as they are written: Camel respells none in a Pipe. */
  #read(node: YamlNode | null | undefined): Properties {
    const value = this.#values.read(node ?? null, '', 0, false);
    return isProperties(value) ? value : {};
  }

  #rangeOf(node: YamlNode): SourceRange {
    return { start: node.range[0], end: contentEnd(this.source.text, node) };
  }

  #end(kind: string, key: string, pair: YamlPair): RouteNode {
    return this.#endpoint(kind, pair.value, ['spec', key], pairRange(this.source.text, pair));
  }

  #steps(pair: YamlPair | undefined): RouteNode[] {
    if (!pair?.value) return [];
    const list = this.#values.resolve(pair.value);
    if (!isSeq(list)) throw errorAt(pair.value, '"steps" must be a list: begin each of its entries with a dash.');
    return list.items.map((item, index) => this.#endpoint('to', item, ['spec', 'steps', index], this.#rangeOf(item)));
  }

  #endpoint(kind: string, written: YamlNode | null, path: YamlPath, range: SourceRange): RouteNode {
    const value = this.#read(written);
    const properties = endpointOfPart(value);
    if (!properties) {
      const message = 'This needs a "uri", or a "ref" to a Kamelet, a KafkaTopic, or a Knative broker or channel.';
      throw new SourceError(message, range);
    }
    const inherited = groupOf(value, 'ref') && { inherited: { pipePart: value } };
    const node = { id: newNodeId(), kind, properties, children: [], range, ...inherited };
    this.parts.set(node, { path, value });
    return node;
  }

  #dataType(end: YamlPair | undefined, direction: string): YamlPair | undefined {
    return pairIn(pairIn(end?.value, 'dataTypes')?.value, direction);
  }

  /** The step that Camel adds for what leaves the source, or enters the sink. */
  #conversion(key: string, end: YamlPair, direction: string): RouteNode[] {
    const pair = this.#dataType(end, direction);
    const value = this.#read(pair?.value);
    const toType = dataTypeOf(value);
    if (!pair || toType === undefined) return [];
    const range = pairRange(this.source.text, pair);
    const node = { id: newNodeId(), kind: 'transformDataType', properties: { toType }, children: [], range };
    this.parts.set(node, { path: ['spec', key, 'dataTypes', direction], value });
    return [node];
  }
}

/** Throws `SourceError`. */
export function readPipe(source: YamlSource, root: YAMLMap.Parsed): Pipe {
  const reader = new PipeReader(source);
  return { route: reader.route(root), parts: reader.parts };
}
