// Cuts the 450 MB of @kaoto/camel-catalog down to a grammar that is compiled in, and small files that the page
// fetches when it needs them.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type {
  Artifacts,
  CatalogEntry,
  CatalogIndex,
  CatalogOption,
  CatalogPart,
  CatalogSection,
  CatalogSummary,
  Grammar,
  KindRules,
  Rules,
  KindGrammar,
  Schema,
} from '../src/catalog/types';
import { YAML_NAMES } from '../src/catalog/yaml-names';
import type { NodeDraft } from '../src/model/node';
import {
  kameletEntryOf,
  kameletNeedsOf,
  kameletSummaryOf,
  kameletTemplatesOf,
  type RawKamelet,
} from './slice-kamelets';
import { artifactsByName, JSON_LIBRARIES } from './slice-artifacts';
import { schemaOf } from './slice-schema';

const CAMEL_LINE = '4.22.';

interface RawOption {
  kind: string;
  displayName: string;
  javaType: string;
  description?: string;
  type: CatalogOption['type'];
  group?: string;
  enum?: string[];
  defaultValue?: string | number | boolean;
  required: boolean;
  secret: boolean;
  asPredicate?: boolean;
  oneOf?: string[];
}
interface RawHead {
  title: string;
  description: string;
  javaType: string;
  syntax?: string;
  consumerOnly?: boolean;
  producerOnly?: boolean;
  lenientProperties?: boolean;
  api?: boolean;
  artifactId?: string;
}
type RawEntry = ({ model: RawHead } | { component: RawHead }) & {
  properties: Record<string, RawOption>;
  headers?: Record<string, { constantName?: string }>;
};
type RawCatalog = Record<string, RawEntry>;
interface RawIndex {
  catalogs: Record<string, { file: string }>;
  schemas: Record<string, { file: string }>;
}
interface SchemaDefinition {
  oneOf?: { type?: string }[];
  required?: string[];
  properties?: Record<string, unknown>;
}

const readJson = (path: string): unknown => JSON.parse(readFileSync(path, 'utf8'));

const rootIndex = createRequire(import.meta.url).resolve('@kaoto/camel-catalog/index.json');
const { definitions } = readJson(rootIndex) as {
  definitions: { runtime: string; version: string; fileName: string }[];
};
const release = definitions.find(({ runtime, version }) => runtime === 'Main' && version.startsWith(CAMEL_LINE));
if (!release) throw new Error(`@kaoto/camel-catalog has no Camel Main ${CAMEL_LINE}x`);
const indexPath = join(dirname(rootIndex), release.fileName);
const index = readJson(indexPath) as RawIndex;
const readPart = (part: { file: string } | undefined): unknown => readJson(join(dirname(indexPath), part?.file ?? ''));

const models = readPart(index.catalogs.models) as RawCatalog;
const components = readPart(index.catalogs.components) as RawCatalog;
const languages = readPart(index.catalogs.languages) as RawCatalog;
const kamelets = Object.values(readPart(index.catalogs.kamelets) as Record<string, RawKamelet>);
const { items: yamlSchema } = readPart(index.schemas.camelYamlDsl) as {
  items: { definitions: Record<string, SchemaDefinition>; properties: Record<string, unknown> };
};
const schema = yamlSchema.definitions;

const headOf = (entry: RawEntry): RawHead => ('model' in entry ? entry.model : entry.component);

// The schema allows a one-line form for these but does not say what it sets.
const unstatedShorthands: Record<string, string> = {
  bean: 'ref',
  interceptFrom: 'uri',
  method: 'ref',
  rollback: 'message',
  sample: 'samplePeriod',
};

function shorthandOf(name: string, entry: RawEntry): string | undefined {
  const definition = schema[headOf(entry).javaType];
  if (!definition?.oneOf?.some(({ type }) => type === 'string')) return undefined;
  return definition.required?.[0] ?? unstatedShorthands[name];
}

function grammarOf(name: string, entry: RawEntry): KindGrammar {
  const { expression, outputs } = entry.properties;
  const settings = Object.entries(entry.properties)
    .filter(([key, { kind }]) => kind !== 'attribute' && key !== 'outputs' && key !== 'expression')
    .flatMap(([key, { kind, oneOf }]) => (kind === 'element' && oneOf ? oneOf : key));
  return {
    shorthand: shorthandOf(name, entry),
    expression: expression?.kind === 'expression' ? (expression.asPredicate ? 'predicate' : 'value') : undefined,
    steps: outputs ? true : undefined,
    settings: outputs && settings,
  };
}

function summaryOf(name: string, entry: RawEntry): CatalogSummary {
  const { title, description, consumerOnly, producerOnly } = headOf(entry);
  return { name, title, description, only: consumerOnly ? 'consumer' : producerOnly ? 'producer' : undefined };
}

/** These are drawn as nodes, or define Java beans. */
const NO_PARTS =
  /^(when|otherwise|onFallback|doCatch|doFinally|to|route|intercept.*|on(Exception|Completion)|(template)?[bB]ean|securityDefinitions)$/;

const kindsByType = new Map(Object.entries(models).map(([name, entry]) => [headOf(entry).javaType, name]));
const kindOf = ({ javaType }: RawOption): string | undefined => kindsByType.get(javaType.replace(/.*<|>/g, ''));

function holdingOf(name: string, option: RawOption): CatalogPart['holds'] | undefined {
  const { kind, type, oneOf = [] } = option;
  if (name === 'onWhen' || (kind === 'expression' && name !== 'expression')) return 'expression';
  if (kind !== 'element' || NO_PARTS.test(name)) return undefined;
  if (/^(|record|ignore)exception$/i.test(name)) return 'classes';
  if (name === 'allowableValues') return 'values';
  if (oneOf.length > 1) return type === 'object' ? 'choice' : undefined;
  const inner = kindOf(option);
  if (inner === undefined || /^(from|route|rest)$/.test(inner)) return undefined;
  return type === 'object' ? 'group' : 'items';
}

function partsOf(owner: string, entry: RawEntry): CatalogPart[] {
  return Object.entries(entry.properties).flatMap(([key, option]) => {
    const { displayName: title, description = '', oneOf, required } = option;
    const holds = holdingOf(key, option);
    if (!holds) return [];
    const name = (holds === 'items' ? oneOf?.[0] : undefined) ?? key;
    return {
      name,
      title,
      description,
      holds,
      kind: holds === 'group' || holds === 'items' ? kindOf(option) : undefined,
      yamlName: YAML_NAMES[`${owner}.${name}`],
      choices: holds === 'choice' ? oneOf : undefined,
      required: required || undefined,
    };
  });
}

function entryOf(name: string, entry: RawEntry): CatalogEntry {
  const options = Object.entries(entry.properties)
    .filter(([, option]) => ['attribute', 'parameter', 'path'].includes(option.kind))
    .map(([optionName, option]): CatalogOption => ({
      name: optionName,
      title: option.displayName,
      description: option.description ?? '',
      type: option.type,
      group: option.group ?? 'common',
      choices: option.enum,
      defaultValue: option.defaultValue?.toString(),
      required: option.required || undefined,
      secret: option.secret || undefined,
      inPath: option.kind === 'path' || undefined,
    }));
  const { lenientProperties, api } = headOf(entry);
  return {
    ...summaryOf(name, entry),
    options,
    parts: partsOf(name, entry),
    takesAnyOption: lenientProperties || api || undefined,
  };
}

function mapCatalog<T>(catalog: RawCatalog, map: (name: string, entry: RawEntry) => T): Record<string, T> {
  return Object.fromEntries(Object.entries(catalog).map(([name, entry]) => [name, map(name, entry)]));
}

const root = fileURLToPath(new URL('..', import.meta.url));
interface JavaNames {
  /** The header that each constant names, by its class: `KafkaConstants.KEY`. */
  readonly constants: Record<string, Record<string, string>>;
  /** By the simple name of the component's class. */
  readonly schemes: Record<string, string>;
}

function javaNames(): JavaNames {
  const constants: Record<string, Record<string, string>> = {};
  const schemes: Record<string, string> = {};
  for (const [scheme, entry] of Object.entries(components)) {
    schemes[headOf(entry).javaType.replace(/.*\./, '')] ??= scheme;
    for (const [header, { constantName = '' }] of Object.entries(entry.headers ?? {})) {
      const [, owner, name] = /(\w+)#(\w+)$/.exec(constantName) ?? [];
      if (owner && name) (constants[owner] ??= {})[name] = header;
    }
  }
  return { constants, schemes };
}

/** In lower case, as a property's name is compared with them. */
function secretOptions(): string[] {
  const options = Object.values(components).flatMap(({ properties }) => Object.entries(properties));
  const names = options.filter(([, { secret }]) => secret).map(([name]) => name.toLowerCase());
  return [...new Set(names)].sort();
}

/** Of each attribute that is an enum. */
function choicesOf(kind: string): Record<string, string[]> {
  const options = Object.entries(models[kind]?.properties ?? {});
  return Object.fromEntries(
    options.flatMap(([name, option]) => (option.kind === 'attribute' && option.enum ? [[name, option.enum]] : [])),
  );
}

function rulesOf(_: string, entry: RawEntry): KindRules {
  const attributes = Object.entries(entry.properties).filter(([, { kind }]) => kind === 'attribute');
  const required = attributes.filter(([, option]) => option.required && option.defaultValue === undefined);
  const typed = attributes.filter(([, { type }]) => /^(boolean|integer|number|duration)$/.test(type));
  return {
    required: required.length > 0 ? required.map(([name]) => name) : undefined,
    types: typed.length > 0 ? Object.fromEntries(typed.map(([name, { type }]) => [name, type])) : undefined,
  };
}

type Slice = Rules | Grammar | JavaNames[keyof JavaNames] | Schema | CatalogIndex | CatalogEntry | Artifacts | string[];

function write(path: string, content: Slice | Record<string, NodeDraft>): void {
  mkdirSync(dirname(join(root, path)), { recursive: true });
  writeFileSync(join(root, path), JSON.stringify(content));
}

const kinds = Object.fromEntries(Object.entries(models).filter(([name]) => !(name in languages)));
const stepNames = Object.keys(schema['org.apache.camel.model.ProcessorDefinition']?.properties ?? {});

rmSync(join(root, 'public/catalog'), { recursive: true, force: true });
write('src/catalog/generated/grammar.json', {
  kinds: mapCatalog(kinds, grammarOf),
  languages: mapCatalog(languages, (name, entry) => shorthandOf(name, entry) ?? 'expression'),
  syntaxes: mapCatalog(components, (_, entry) => headOf(entry).syntax?.replace(/^[^:]*:?/, '') ?? ''),
});
const xsd = readFileSync(join(dirname(indexPath), index.schemas['camel-xml-io']?.file ?? ''), 'utf8');
write('src/catalog/generated/schema.json', schemaOf(xsd, choicesOf));
const { constants, schemes } = javaNames();
write('src/catalog/generated/header-constants.json', constants);
write('src/catalog/generated/component-classes.json', schemes);
write('src/catalog/generated/secret-options.json', secretOptions());
write('src/catalog/generated/http-options.json', Object.keys(components.http?.properties ?? {}));
write('public/catalog/rules.json', {
  kinds: mapCatalog(models, rulesOf),
  steps: stepNames,
  yamlEntries: Object.keys(yamlSchema.properties),
});
write('public/catalog/index.json', {
  kamelets: kamelets.map(kameletSummaryOf),
  steps: Object.values(mapCatalog(kinds, summaryOf)).filter(({ name }) => stepNames.includes(name)),
  components: Object.values(mapCatalog(components, summaryOf)),
  languages: Object.values(mapCatalog(languages, summaryOf)),
});
const artifactsOf = (part: RawCatalog): Record<string, string> =>
  mapCatalog(part, (_, entry) => headOf(entry).artifactId ?? '');
const dataFormats = Object.keys(readPart(index.catalogs.dataformats) as RawCatalog);
write('public/catalog/artifacts.json', {
  kamelets: Object.fromEntries(kamelets.map((kamelet) => [kamelet.metadata.name, kameletNeedsOf(kamelet)])),
  components: artifactsOf(components),
  languages: artifactsByName(Object.keys(languages).concat('bean')),
  dataFormats: artifactsByName([...dataFormats.filter((name) => name !== 'json'), ...JSON_LIBRARIES]),
});
const sections: Record<Exclude<CatalogSection, 'kamelets'>, RawCatalog> = { kinds, components, languages };
for (const [section, catalog] of Object.entries(sections)) {
  for (const [name, entry] of Object.entries(catalog))
    write(`public/catalog/${section}/${name}.json`, entryOf(name, entry));
}
for (const kamelet of kamelets) write(`public/catalog/kamelets/${kamelet.metadata.name}.json`, kameletEntryOf(kamelet));
write('src/catalog/generated/kamelets.json', await kameletTemplatesOf(kamelets));
