import { expressionAsSetting } from '../../catalog/canonical/settings';
import { YAML_NAMES } from '../../catalog/yaml-names';
import { clausesOf, isRestVerb } from '../../model/clauses';
import { isList, isProperties, listOf, own, textOf, type Properties, type PropertyValue } from '../../model/node';
import { BlockEmitter, indented } from '../yaml/emit';
import { PLACEHOLDER, withPlaceholders } from '../yaml/open-blocks';
import type { Exportable, ExportNode, Report } from './exportable';

// Camel's canonical form: since 4.22 it warns about the one-line forms.

const emitter = new BlockEmitter({ indent: 2, listIndent: 2, newline: '\n' }, true);

const FILLER: ExportNode = { ...PLACEHOLDER, children: [], comments: [], offset: 0 };

const commented = (lines: readonly string[]): string[] =>
  lines.map((line) => `# ${line.replace(/[^\t\x20-\x7e\xa0-\u2027\u202a-\ufefe]/g, ' ')}`.trimEnd());
const under = (key: string, lines: readonly string[], empty = '{}'): string[] =>
  lines.length > 0 ? [`${key}:`, ...indented(lines, 2)] : [`${key}: ${empty}`];
const item = ([first = '{}', ...rest]: readonly string[]): string[] => [`- ${first}`, ...indented(rest, 2)];

function asMap(entries: PropertyValue | undefined, key: string): Properties {
  const items = listOf(entries).filter(isProperties);
  return Object.fromEntries(
    items.map((entry) => [
      textOf(entry, key) ?? '',
      entry.value ?? settingOf('property', 'properties', entry.properties ?? {}),
    ]),
  );
}

function settingOf(owner: string, name: string, value: PropertyValue): PropertyValue {
  if (isList(value)) return value.map((inner) => settingOf(owner, name, inner));
  if (!isProperties(value)) return value;
  if (name === 'properties') return asMap(value.property, 'key');
  if (name === 'constructors') return asMap(own(value, 'constructor'), 'index');
  return name === 'allowableValues' ? listOf(value.value) : settingsOf(name, value);
}

function settingsOf(owner: string, properties: Properties): Properties {
  return Object.fromEntries(
    Object.entries(properties).map(([name, value]) => [
      own(YAML_NAMES, `${owner}.${name}`) ?? name,
      settingOf(owner, name, value),
    ]),
  );
}

function ownLines({ kind, properties, expression }: ExportNode): string[] {
  const all = { ...properties, ...(expression && { expression: expressionAsSetting(expression) }) };
  return Object.entries(settingsOf(kind, all)).flatMap(([name, value]) => emitter.pair(name, value));
}

const keyed = (node: ExportNode): string[] => [...commented(node.comments), ...under(node.kind, body(node))];
const step = (node: ExportNode): string[] => [...commented(node.comments), ...item(under(node.kind, body(node)))];
const entry = (node: ExportNode): string[] => [...commented(node.comments), ...item(body(node))];

function body(node: ExportNode): string[] {
  const { kind, children } = node;
  const [first, ...rest] = children;
  const lines = ownLines(node);
  if (first?.kind === 'from') {
    const from = [...ownLines(first), ...under('steps', rest.flatMap(step), '[]')];
    return [...lines, ...commented(first.comments), ...under('from', from)];
  }
  if (kind === 'routeTemplate' || isRestVerb(kind)) return [...lines, ...children.flatMap(keyed)];
  const ofKind = (wanted: string): ExportNode[] => children.filter((child) => child.kind === wanted);
  if (kind === 'routeConfiguration') {
    const kinds = [...new Set(children.map((child) => child.kind))];
    return [...lines, ...kinds.flatMap((name) => under(name, ofKind(name).flatMap(step)))];
  }
  const clauses = clausesOf(kind);
  const steps = children.filter((child) => !clauses.some((clause) => clause.kind === child.kind));
  return [
    ...lines,
    ...(steps.length > 0 ? under('steps', steps.flatMap(step)) : []),
    ...clauses.flatMap(({ kind: name, repeats }) =>
      repeats && ofKind(name).length > 0 ? under(name, ofKind(name).flatMap(entry)) : ofKind(name).flatMap(keyed),
    ),
  ];
}

/** YAML's routes take no handlers among their steps, so such a route gets a configuration of its own. */
function withOwnConfiguration(route: ExportNode, number: number, report: Report): ExportNode[] {
  const isHandler = ({ kind }: ExportNode): boolean => /^(onException|onCompletion|intercept)/.test(kind);
  if (route.kind !== 'route' || !route.children.some(isHandler)) return [route];
  const id = `${textOf(route.properties, 'id') ?? `route${String(number)}`}-handlers`;
  const before = textOf(route.properties, 'routeConfigurationId');
  if (before === undefined)
    report(
      route.offset,
      `The route's handlers move to the configuration "${id}". A configuration without an id no longer applies to it.`,
    );
  return [
    {
      ...route,
      kind: 'routeConfiguration',
      properties: { id },
      children: route.children.filter(isHandler),
      comments: [],
    },
    {
      ...route,
      properties: { ...route.properties, routeConfigurationId: before === undefined ? id : `${id},${before}` },
      children: route.children.filter((child) => !isHandler(child)),
    },
  ];
}

export function toYaml({ heading, nodes, closing }: Exportable, _name: string, report: Report): string {
  const beans = nodes.filter(({ kind }) => kind === 'bean');
  const rest = nodes
    .filter(({ kind }) => kind !== 'bean')
    .flatMap((node, at) => withOwnConfiguration(node, at + 1, report))
    .map((node) => withPlaceholders(node, false, FILLER));
  // Camel wants what applies to all routes before the first of them.
  const isRoute = ({ kind }: ExportNode): number => Number(!/^(onException|onCompletion|intercept)/.test(kind));
  const blocks = [
    commented(heading),
    beans.length > 0 ? item(under('beans', beans.flatMap(entry))) : [],
    ...rest.sort((a, b) => isRoute(a) - isRoute(b)).map(step),
    nodes.length === 0 ? ['[]'] : [],
    commented(closing),
  ];
  return `${blocks
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join('\n'))
    .join('\n\n')}\n`;
}
