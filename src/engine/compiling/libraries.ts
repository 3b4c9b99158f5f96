import type { NodeDraft, RouteNode } from '../../model/node';
import { withKnownValues } from '../../model/placeholders';
import { unsupported } from '../findings';
import type { EngineHost } from '../running/host';

// Large libraries, each loaded only for routes that may need it. Compiling itself does not wait.

async function loadKamelets(): Promise<Readonly<Record<string, NodeDraft>>> {
  const { default: json } = await import('../../catalog/generated/kamelets.json?raw');
  return JSON.parse(json) as Record<string, NodeDraft>;
}

const loaders = {
  kamelets: loadKamelets,
  xmlDocument: () => import('../../expressions/xml/document'),
  xpath: () => import('../../expressions/xml/xpath'),
  saxon: () => import('../../expressions/xml/saxon'),
  jsonPath: () => import('../../expressions/json-path/index'),
  jq: async () => (await import('jq-wasm/inline')).loadJq(),
  cron: () => import('croner'),
  mustache: async () => (await import('mustache')).default,
  xmlSchema: async () => (await import('./xml-schema')).libxml,
  jsonSchema: () => import('@cfworker/json-schema'),
  openApi: () => import('../../openapi/read'),
  scripts: async () => (await import('../stand-ins/scripts')).loadScripts(),
};
type Libraries = { [Name in keyof typeof loaders]: Awaited<ReturnType<(typeof loaders)[Name]>> };

const SIGNS: Readonly<Record<keyof Libraries, RegExp>> = {
  kamelets: /"kamelet\b/,
  xmlDocument: /org\.w3c\.dom/,
  xpath: /xpath/,
  saxon: /xquery|"(saxon|factoryRef|objectModel)"/,
  jsonPath: /jsonpath/i,
  jq: /"jq"|\bjq\(|language:jq:/,
  cron: /"(cron|quartz2?)\b|scheduler\.cron/,
  mustache: /"mustache\b/,
  xmlSchema: /"validator\b/,
  jsonSchema: /"json-validator\b/,
  openApi: /"open-?api"/i,
  scripts: /"standIns":.*"script"/,
};
const loaded: Partial<Libraries> = {};

export async function loadLibraries(
  files: readonly (readonly RouteNode[])[],
  { settings, placeholders, resources }: EngineHost,
): Promise<void> {
  const written = JSON.stringify([files, { standIns: settings?.standIns }]);
  // A placeholder may hold a whole endpoint.
  const values = [...written.matchAll(/\{\{\??([^{}]+)\}\}/g)].map(([placeholder]) =>
    withKnownValues(placeholder, placeholders),
  );
  const text = written + JSON.stringify([...values, ...(resources?.values() ?? [])]);
  await loadFor(text);
  // A stock Kamelet's template has needs of its own.
  const templates = Object.entries(loaded.kamelets ?? {}).filter(([name]) => text.includes(name));
  await loadFor(JSON.stringify(templates));
}

async function loadFor(text: string): Promise<void> {
  const needed = (Object.keys(loaders) as (keyof Libraries)[]).filter(
    (name) => !loaded[name] && SIGNS[name].test(text),
  );
  await Promise.all(needed.map(async (name) => Object.assign(loaded, { [name]: await loaders[name]() })));
}

export function library<Name extends keyof Libraries>(name: Name): Libraries[Name] {
  const found = loaded[name];
  if (!found && Object.hasOwn(loaded, name)) throw unsupported(`${name} in a bundle for the browser`);
  if (!found) throw unsupported(`${name} where only a placeholder asks for it`);
  return found;
}
