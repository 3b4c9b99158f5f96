import { canonical } from '../../catalog/canonical';
import { shortName } from '../../catalog/describe';
import { addressOf, endpointOf } from '../../catalog/endpoint';
import { isProperties, listOf, plainText, textOf, type Properties, type RouteNode } from '../../model/node';
import { SUPERCLASSES } from '../../values/exception-types';
import { contextOf, inProject, moduleOf, project, settled } from './workspace/project';
import { activeFile, routeFiles, selectedNode } from './workspace/store';
import { loadAll } from './workspace/whole-project';

// What Camel and the project have for a field to name.

export interface Offer {
  readonly value: string;
  readonly label: string;
  readonly detail: string;
}

const STRATEGIES = {
  GroupedBody: 'A list of the bodies',
  String: 'The bodies as one text',
  UseLatest: 'The last message',
  UseOriginal: 'The message as it came',
  GroupedMessage: 'A list of the messages',
  GroupedExchange: 'A list of the exchanges',
};

const openPath = (): string => activeFile()?.path ?? '';
const named = (value: string, detail: string): Offer => ({ value, label: value, detail });
const ofClass = (type: string): Offer => ({ value: type, label: shortName(type), detail: type });
const prefixed = (prefix: string, picks: readonly Offer[]): Offer[] =>
  picks.map((pick) => ({ ...pick, value: prefix + pick.value }));

/** The open file first. */
function filesOfModule(): ReturnType<typeof routeFiles> {
  const module = moduleOf(openPath());
  const files = routeFiles().filter(({ path }) => moduleOf(path) === module);
  return files.toSorted((a, b) => Number(b.path === openPath()) - Number(a.path === openPath()));
}

const entriesOf = (kinds: RegExp): RouteNode[] =>
  filesOfModule().flatMap(({ document }) => document?.nodes.filter(({ kind }) => kinds.test(kind)) ?? []);

const idsOf = (kinds: RegExp): Offer[] =>
  entriesOf(kinds).map(({ properties }) => named(plainText(properties.id), plainText(properties.description)));

async function beans(): Promise<Offer[]> {
  const defined = canonical(entriesOf(/^beans?$/)).map(({ properties }) => ({
    name: plainText(properties.name),
    type: plainText(properties.type),
  }));
  const declared = await settled(() => project.beansAround(inProject(openPath())));
  return [...defined, ...declared].map(({ name, type }) => named(name, shortName(type)));
}

const camelsStrategies = (): Offer[] =>
  Object.entries(STRATEGIES).map(([name, detail]) => ({
    ...ofClass(`org.apache.camel.processor.aggregate.${name}AggregationStrategy`),
    detail,
  }));

const ownClasses = (): Offer[] => project.classesAround(inProject(openPath())).map(ofClass);

async function strategies(): Promise<Offer[]> {
  const classes = ownClasses().filter(({ label }) => /Strategy|Aggregat/.test(label));
  return [...prefixed('#class:', [...camelsStrategies(), ...classes]), ...(await beans())];
}

async function exceptions(): Promise<Offer[]> {
  const { settings } = await contextOf(openPath());
  const known = [...SUPERCLASSES.keys()].filter((type) => type.endsWith('Exception'));
  return [...Object.keys(settings.exceptions ?? {}), ...known].map(ofClass);
}

const deadLettersIn = (properties: Properties): string[] =>
  Object.entries(properties).flatMap(([name, value]) => {
    if (name === 'deadLetterUri') return plainText(value);
    return isProperties(value) ? deadLettersIn(value) : [];
  });

/** Those where a route begins come first. */
function endpoints(): Offer[] {
  const selected = selectedNode()?.node;
  const found = filesOfModule().flatMap(({ path, nodes }) =>
    [...nodes.values()].flatMap(({ node }) => {
      const endpoint = node === selected ? undefined : endpointOf(node);
      const addresses = endpoint ? [addressOf(endpoint)] : deadLettersIn(node.properties);
      return addresses.map((address) => ({ address, isStart: node.kind === 'from', path }));
    }),
  );
  return found
    .toSorted((a, b) => Number(b.isStart) - Number(a.isStart))
    .map(({ address, isStart, path }) => named(address, `${isStart ? 'Begins a route in' : 'Sent to in'} ${path}`));
}

async function dataFormats(): Promise<Offer[]> {
  const groups = entriesOf(/^dataFormats$/).flatMap(({ properties }) => listOf(properties.dataFormats ?? properties));
  const formats = groups.filter(isProperties).flatMap((group) => Object.entries(group));
  const defined = formats.flatMap(([kind, all]) =>
    listOf(all)
      .filter(isProperties)
      .map((format) => named(plainText(format.id), kind)),
  );
  return [...defined, ...(await beans())];
}

function templateParameters(): Offer[] {
  const id = textOf(selectedNode()?.node.properties ?? {}, 'routeTemplateRef');
  const { properties } = entriesOf(/^routeTemplate$/).find((template) => template.properties.id === id) ?? {};
  return listOf(properties?.parameters ?? properties?.templateParameter)
    .filter(isProperties)
    .map(({ name, description }) => named(plainText(name), plainText(description)));
}

const SOURCES = {
  beans,
  beanReferences: async () => prefixed('#bean:', await beans()),
  classes: () => [...ownClasses(), ...camelsStrategies()],
  configurations: () => idsOf(/^routeConfiguration$/),
  dataFormats,
  endpoints,
  errorHandlers: async () => [...idsOf(/^errorHandler$/), ...(await beans())],
  exceptions,
  strategies,
  templateParameters,
  templates: () => idsOf(/^routeTemplate$/),
} satisfies Record<string, () => Offer[] | Promise<Offer[]>>;

export type Picks = keyof typeof SOURCES;

/** Each value once. */
export async function picksOf(picks: Picks): Promise<Offer[]> {
  await loadAll();
  const byValue = new Map<string, Offer>();
  for (const pick of await SOURCES[picks]()) if (pick.label && !byValue.has(pick.value)) byValue.set(pick.value, pick);
  return [...byValue.values()];
}
