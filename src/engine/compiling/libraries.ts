import type { RouteNode } from '../../model/node';
import type { ProjectSettings } from '../../project/settings';
import { unsupported } from '../findings';

// Large libraries, each loaded only for routes that may need it. Compiling itself does not wait.

const loaders = {
  xml: () => import('../../expressions/xml'),
  jsonPath: () => import('../../expressions/json-path'),
  csv: () => import('d3-dsv'),
  scripts: async () => (await import('../stand-ins/scripts')).loadScripts(),
};
type Libraries = { [Name in keyof typeof loaders]: Awaited<ReturnType<(typeof loaders)[Name]>> };

const SIGNS: Readonly<Record<keyof Libraries, RegExp>> = {
  xml: /xpath|xquery/,
  jsonPath: /jsonpath/i,
  csv: /"csv"/,
  scripts: /"standIns":.*"script"/,
};
const loaded: Partial<Libraries> = {};

export async function loadLibraries(
  files: readonly (readonly RouteNode[])[] | 'all',
  settings?: ProjectSettings,
): Promise<void> {
  const text = JSON.stringify([files, { standIns: settings?.standIns }]);
  const needed = (Object.keys(loaders) as (keyof Libraries)[]).filter(
    (name) => !loaded[name] && (files === 'all' ? name !== 'scripts' : SIGNS[name].test(text)),
  );
  await Promise.all(needed.map(async (name) => Object.assign(loaded, { [name]: await loaders[name]() })));
}

export function library<Name extends keyof Libraries>(name: Name): Libraries[Name] {
  const found = loaded[name];
  if (!found) throw unsupported(`${name} where only a placeholder asks for it`);
  return found;
}
