import { endpointOf } from '../../../catalog/endpoint';
import { grammarOf, syntaxOf } from '../../../catalog/grammar';
import type { CatalogEntry, CatalogIndex, CatalogOption, CatalogSummary } from '../../../catalog/types';
import { ownersAfter, type Owner } from '../../../formats/yaml/owners';
import { readCatalog } from '../../state/catalog';

// What can stand at the caret, by Camel's catalog.

export interface Offer {
  readonly name: string;
  readonly description?: string;
  readonly suffix?: string;
}

/** The start of a URI, in any of the three languages. */
const URI = /(?:\buri\s*[=:]\s*|[Uu]ri="|\b(?:to|toD|from|wireTap)(?::\s*|\())["']?([^"'\s]*)$/;

const catalogIndex = async (): Promise<Partial<CatalogIndex>> =>
  ((await readCatalog('index')) as CatalogIndex | undefined) ?? {};

async function optionsOf(section: 'kinds' | 'components', name = ''): Promise<readonly CatalogOption[]> {
  const isKnown = (section === 'kinds' ? grammarOf(name) : syntaxOf(name)) !== undefined;
  const entry = isKnown ? ((await readCatalog(`${section}/${name}`)) as CatalogEntry | undefined) : undefined;
  return entry?.options ?? [];
}

const offers = (items: readonly (CatalogOption | CatalogSummary)[] = [], suffix = ''): Offer[] =>
  items.map(({ name, description }) => ({ name, description, suffix }));

function valuesOf(option: CatalogOption | undefined): Offer[] {
  const choices = option?.type === 'boolean' ? ['true', 'false'] : (option?.choices ?? []);
  return choices.map((name) => ({ name }));
}

async function inUri(uri: string): Promise<Offer[]> {
  if (!uri.includes(':')) return offers((await catalogIndex()).components, ':');
  const [, name, equals] = /[?&](\w*)(=)?\w*$/.exec(uri) ?? [];
  if (name === undefined) return [];
  const options = (await optionsOf('components', uri.replace(/:.*/, ''))).filter(({ inPath }) => !inPath);
  return equals ? valuesOf(options.find((option) => option.name === name)) : offers(options, '=');
}

/** A tag that is being typed is no XML yet, so only that tag is read. */
async function inXml(before: string): Promise<Offer[]> {
  const tag = before.slice(before.lastIndexOf('<'));
  const name = /^<(?:\w+:)?(\w+)\s(?:[^<>"]|"[^"]*")*$/.exec(tag)?.[1];
  if (name !== undefined) return offers(await optionsOf('kinds', name), '=""');
  if (!/^<(\w+:)?\w*$/.test(tag)) return [];
  const { steps = [], languages = [] } = await catalogIndex();
  return offers([...steps, ...languages]);
}

async function inStep({ key, uri }: Owner): Promise<Offer[]> {
  const grammar = grammarOf(key);
  const parts = [grammar?.expression && 'expression', grammar?.steps && 'steps', uri !== undefined && 'parameters'];
  return [
    ...offers(await optionsOf('kinds', key), ': '),
    ...parts.flatMap((name) => (name ? { name, suffix: ':' } : [])),
  ];
}

async function inYaml(before: string, line: string): Promise<Offer[]> {
  const typedKey = /^[\s-]*([\w-]*)$/.exec(line)?.[1];
  if (typedKey === undefined) return [];
  const [owner, outer] = ownersAfter(before.slice(0, before.length - typedKey.length));
  if (!owner) return [];
  if (owner.key === 'steps') return offers((await catalogIndex()).steps, ': ');
  if (owner.key === 'expression') return offers((await catalogIndex()).languages, ': ');
  if (owner.key !== 'parameters') return inStep(owner);
  const endpoint = endpointOf({ properties: { uri: outer?.uri ?? '' } });
  return offers(await optionsOf('components', endpoint?.scheme), ': ');
}

/** `before` is the file's text up to the caret. */
export async function offersAt(language: string, before: string): Promise<Offer[]> {
  const line = before.slice(before.lastIndexOf('\n') + 1);
  const uri = URI.exec(line)?.[1];
  if (uri !== undefined) return inUri(uri.replaceAll('&amp;', '&'));
  if (language === 'xml') return inXml(before);
  return language === 'yaml' ? inYaml(before, line) : [];
}
