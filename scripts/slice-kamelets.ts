// The stock Kamelets: a form for each, what each needs from Maven, and the templates that the engine runs.
import type { CatalogEntry, CatalogOption, KameletSummary, KameletType } from '../src/catalog/types';
import type { NodeDraft } from '../src/model/node';

interface RawParameter {
  title?: string;
  description?: string;
  type: string;
  format?: string;
  default?: string | number | boolean;
  example?: string | number | boolean;
  enum?: (string | number)[];
}

export interface RawKamelet {
  apiVersion: string;
  kind: string;
  metadata: { name: string; labels: Record<string, string>; annotations: Record<string, string> };
  spec: {
    definition: { title: string; description: string; required?: string[]; properties?: Record<string, RawParameter> };
    dependencies?: string[];
    template: unknown;
  };
}

const TYPES: Readonly<Record<string, CatalogOption['type']>> = {
  boolean: 'boolean',
  integer: 'integer',
  long: 'integer',
};

const firstSentenceOf = (text: string): string => text.trim().split(/(?<=\.)\s|\n/, 1)[0] ?? '';

export function kameletSummaryOf({ metadata, spec: { definition } }: RawKamelet): KameletSummary {
  return {
    name: metadata.name,
    title: definition.title,
    description: firstSentenceOf(definition.description),
    type: metadata.labels['camel.apache.org/kamelet.type'] as KameletType,
  };
}

function optionOf(name: string, parameter: RawParameter, isRequired: boolean): CatalogOption {
  const example = parameter.example === undefined ? '' : ` Example: ${String(parameter.example)}`;
  return {
    name,
    title: parameter.title ?? name,
    description: (parameter.description ?? '').trim() + example,
    type: parameter.enum ? 'enum' : (TYPES[parameter.type] ?? 'string'),
    group: 'common',
    choices: parameter.enum?.map(String),
    defaultValue: parameter.default?.toString(),
    required: (isRequired && parameter.default === undefined) || undefined,
    secret: parameter.format === 'password' || undefined,
  };
}

export function kameletEntryOf(kamelet: RawKamelet): CatalogEntry {
  const { name, title, description } = kameletSummaryOf(kamelet);
  const { properties = {}, required = [] } = kamelet.spec.definition;
  const options = Object.entries(properties).map(([key, parameter]) =>
    optionOf(key, parameter, required.includes(key)),
  );
  return { name, title, description, options };
}

/** The library is that of the release which the forms come from. */
export function kameletNeedsOf({ metadata, spec }: RawKamelet): string[] {
  const release = metadata.annotations['camel.apache.org/catalog.version'] ?? '';
  // Templates call beans, also through Simple, and do not say so.
  return [`mvn:org.apache.camel.kamelets:camel-kamelets:${release}`, 'camel:bean', ...(spec.dependencies ?? [])];
}

function draftOf({ kind, properties, expression, children }: NodeDraft): NodeDraft {
  return { kind, properties, expression, children: children.map(draftOf) };
}

/** The reader imports the generated grammar, so this may be called only once that is written. */
export async function kameletTemplatesOf(kamelets: readonly RawKamelet[]): Promise<Record<string, NodeDraft>> {
  const { readYaml } = await import('../src/formats/yaml/document');
  const { canonical } = await import('../src/catalog/canonical');
  const templates = kamelets.flatMap(({ apiVersion, kind, metadata, spec: { definition, template } }) => {
    const text = JSON.stringify({
      apiVersion,
      kind,
      metadata: { name: metadata.name },
      spec: { definition, template },
    });
    return canonical(readYaml(text).nodes).map((node) => [metadata.name, draftOf(node)] as const);
  });
  return Object.fromEntries(templates);
}
