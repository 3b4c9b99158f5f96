// Gives a new entry of a file the shape and the place that the file's dialect has for it.
import { YAML_NAMES } from '../catalog/yaml-names';
import { setNested } from '../model/nested';
import { entryIndex, HANDLERS } from '../model/entries';
import {
  groupOf,
  isProperties,
  listOf,
  own,
  plainText,
  textOf,
  type NodeDraft,
  type Properties,
  type PropertyValue,
  type RouteNode,
} from '../model/node';
import type { NodePath, Rewriter } from './restructure';

export interface Added {
  /** Of the node whose form has what was added. */
  readonly path: NodePath;
  /** What the user would not expect. */
  readonly remark?: string;
}

const IN_CONFIGURATION =
  "Camel's XML keeps this in a route configuration. It acts on every route of the application that names no other.";

const SPRING_HANDLERS: Readonly<Record<string, string>> = {
  deadLetterChannel: 'DeadLetterChannel',
  defaultErrorHandler: 'DefaultErrorHandler',
};

function namesIn(value: PropertyValue): string[] {
  if (typeof value === 'string') return [];
  if (!isProperties(value)) return value.flatMap(namesIn);
  return [plainText(value.id), plainText(value.name), ...Object.values(value).flatMap(namesIn)];
}

/** The name, or else it with the first number that no entry has. */
export function unusedName(name: string, entries: readonly NodeDraft[]): string {
  const taken = new Set(entries.flatMap(({ properties }) => namesIn(properties)));
  let unused = name;
  for (let number = 2; taken.has(unused); number++) unused = `${name}${String(number)}`;
  return unused;
}

/** Where a new handler goes among the children of a route or a route configuration. */
export function handlerIndex({ kind: owner, children }: RouteNode, kind: string, isYaml: boolean): number {
  const kinds = children.map((child) => child.kind);
  if (owner === 'route') return kinds.findLastIndex((other) => other === 'from' || HANDLERS.includes(other)) + 1;
  if (kinds.includes(kind)) return kinds.lastIndexOf(kind) + 1;
  return isYaml ? kinds.length : entryIndex(kinds, kind, HANDLERS);
}

const isYaml = ({ dialect }: Rewriter): boolean => dialect === undefined;
const indexOfKind = ({ nodes }: Rewriter, kind: string): number => nodes.findLastIndex((node) => node.kind === kind);

function insert(file: Rewriter, kind: string, properties: Properties, children: NodeDraft['children'] = []): Added {
  const [path = []] = file.insert([file.nodes.length], [{ draft: { kind, properties, children } }]);
  return { path };
}

/** Adds to the list of an entry that the file has. */
function append(file: Rewriter, index: number, list: string, item: PropertyValue): Added {
  const node = file.at([index]);
  file.edit(setNested(node, [list, listOf(own(node.properties, list)).length], item));
  return { path: [index] };
}

function addToYamlList(file: Rewriter, kind: string, item: Properties): Added {
  const index = indexOfKind(file, kind);
  return index < 0 ? insert(file, kind, { [kind]: [item] }) : append(file, index, kind, item);
}

function addBean(file: Rewriter, { properties }: NodeDraft): Added {
  const name = unusedName(plainText(properties.name), file.nodes);
  const type = plainText(properties.type);
  if (isYaml(file)) return addToYamlList(file, 'beans', { name, type });
  return insert(file, 'bean', file.dialect === 'camel' ? { name, type } : { id: name, class: type });
}

function addDataFormat(file: Rewriter, { properties }: NodeDraft): Added {
  const [kind = ''] = Object.keys(properties);
  const format = { id: unusedName(`${kind}Format`, file.nodes), ...groupOf(properties, kind) };
  if (isYaml(file)) return addToYamlList(file, 'dataFormats', { [kind]: format });
  const index = indexOfKind(file, 'dataFormats');
  return index < 0 ? insert(file, 'dataFormats', { [kind]: format }) : append(file, index, kind, format);
}

const alreadyThere = (index: number, what: string): Added => ({
  path: [index],
  remark: `A file takes one ${what}, and this is it. Change it under Properties.`,
});

/** The one without an id, which is made if need be. */
function commonConfiguration(file: Rewriter): NodePath {
  const index = file.nodes.findIndex(
    ({ kind, properties }) => kind === 'routeConfiguration' && (textOf(properties, 'id') ?? '*') === '*',
  );
  return index < 0 ? insert(file, 'routeConfiguration', {}).path : [index];
}

function addErrorHandler(file: Rewriter, { properties }: NodeDraft): Added {
  if (isYaml(file)) {
    const index = indexOfKind(file, 'errorHandler');
    return index < 0 ? insert(file, 'errorHandler', properties) : alreadyThere(index, 'error handler');
  }
  if (file.dialect !== 'camel') {
    const [kind = ''] = Object.keys(properties);
    const id = unusedName('errorHandler', file.nodes);
    const added = insert(file, 'errorHandler', {
      id,
      type: SPRING_HANDLERS[kind] ?? kind,
      ...groupOf(properties, kind),
    });
    const isUnused = file.nodes.some(({ inherited }) => (inherited?.errorHandlerRef ?? id) !== id);
    const remark = 'The context names another error handler. A route takes this one by its Error Handler Ref.';
    return isUnused ? { ...added, remark } : added;
  }
  const path = commonConfiguration(file);
  const configuration = file.at(path);
  if ('errorHandler' in configuration.properties) return alreadyThere(path[0] ?? 0, 'error handler');
  file.edit(setNested(configuration, ['errorHandler'], properties));
  return { path, remark: IN_CONFIGURATION };
}

function addToConfiguration(file: Rewriter, draft: NodeDraft): Added {
  const owner = commonConfiguration(file);
  const [path = []] = file.insert([...owner, handlerIndex(file.at(owner), draft.kind, false)], [{ draft }]);
  return { path, remark: IN_CONFIGURATION };
}

/** With the file's last template, and a place for each value that it needs. */
function ofLastTemplate(file: Rewriter): Properties {
  const { properties } = file.nodes[indexOfKind(file, 'routeTemplate')] ?? {};
  const parameter = listOf(properties?.parameters ?? properties?.templateParameter)
    .filter(isProperties)
    .filter(({ defaultValue, required }) => defaultValue === undefined && required !== 'false')
    .map(({ name }) => ({ name: plainText(name), value: '' }));
  return { routeTemplateRef: plainText(properties?.id), ...(parameter.length > 0 && { parameter }) };
}

function addPlain(file: Rewriter, { kind, properties, children }: NodeDraft): Added {
  const id = textOf(properties, 'id');
  const settings = Object.entries({ ...properties, ...(id !== undefined && { id: unusedName(id, file.nodes) }) });
  const nameOf = (name: string): string => (isYaml(file) ? own(YAML_NAMES, `${kind}.${name}`) : undefined) ?? name;
  return insert(file, kind, Object.fromEntries(settings.map(([name, value]) => [nameOf(name), value])), children);
}

/** The draft has the names of Camel's own XML. Throws `EditRefused`. */
export function addEntry(file: Rewriter, draft: NodeDraft): Added {
  const { kind } = draft;
  if (kind === 'beans') return addBean(file, draft);
  if (kind === 'dataFormats') return addDataFormat(file, draft);
  if (kind === 'errorHandler') return addErrorHandler(file, draft);
  if (kind === 'templatedRoute') return addPlain(file, { ...draft, properties: ofLastTemplate(file) });
  if (kind === 'restConfiguration' && indexOfKind(file, kind) >= 0)
    return alreadyThere(indexOfKind(file, kind), 'REST configuration');
  if (HANDLERS.includes(kind) && file.dialect === 'camel') return addToConfiguration(file, draft);
  return addPlain(file, draft);
}
