// Writes src/catalog/former-names.json: the options and header names that earlier releases of Camel had, and the
// newest has not. Give it that release's catalog and the earlier ones, as Maven Central has them:
//   npx tsx scripts/former-names.ts camel-catalog-2.16.3.jar … camel-catalog-4.22.3.jar
import { readFileSync, writeFileSync } from 'node:fs';
import { strFromU8, unzipSync } from 'fflate';
import type { FormerNames } from '../src/catalog/former';
import { camelVersionIn, isBefore } from '../src/model/camel-version';

interface Component {
  readonly properties: Record<string, unknown>;
  readonly headers?: Record<string, { constantName?: string }>;
}

interface Release {
  readonly version: string;
  readonly options: Map<string, string[]>;
  readonly constants: Map<string, string>;
}

const COMPONENT = /catalog\/components\/([^/]+)\.json$/;

function releaseIn(jar: string): Release {
  const files = unzipSync(readFileSync(jar), { filter: ({ name }) => COMPONENT.test(name) });
  const release: Release = {
    version: camelVersionIn(jar.replace(/.*catalog-/, '')) ?? '',
    options: new Map(),
    constants: new Map(),
  };
  for (const [path, bytes] of Object.entries(files)) {
    const { properties, headers = {} } = JSON.parse(strFromU8(bytes).replaceAll('\t', ' ')) as Component;
    release.options.set(COMPONENT.exec(path)?.[1] ?? '', Object.keys(properties));
    for (const [header, { constantName = '' }] of Object.entries(headers))
      if (constantName.includes('#')) release.constants.set(constantName.replace(/.*\./, '').replace('#', '.'), header);
  }
  return release;
}

const releases = process.argv
  .slice(2)
  .map(releaseIn)
  .sort((a, b) => (isBefore(a.version, b.version) ? -1 : 1));
const newest = releases.at(-1) as Release;
const optionsGone = new Map<string, Map<string, string>>();
const constants: Record<string, [string, string]> = {};
for (const [at, release] of releases.slice(0, -1).entries()) {
  const gone = releases[at + 1]?.version.replace(/\.\d+$/, '') ?? '';
  for (const [scheme, names] of release.options) {
    const now = newest.options.get(scheme);
    const former = optionsGone.get(scheme) ?? new Map<string, string>();
    for (const name of names) if (now && !now.includes(name)) former.set(name, gone);
    if (former.size > 0) optionsGone.set(scheme, former);
  }
  for (const [name, header] of release.constants)
    if ((newest.constants.get(name) ?? header) !== header) constants[name] = [header, gone];
}

const options = [...optionsGone].map(([scheme, former]) => {
  const byRelease: Record<string, string> = {};
  for (const [name, gone] of former) byRelease[gone] = `${byRelease[gone] ?? ''} ${name}`.trim();
  return [scheme, byRelease] as const;
});
const names: FormerNames = { options: Object.fromEntries(options), constants };
const lines = (record: object): string =>
  Object.entries(record)
    .map(([name, value]) => `  ${JSON.stringify(name)}: ${JSON.stringify(value)}`)
    .sort()
    .join(',\n');
writeFileSync(
  new URL('../src/catalog/former-names.json', import.meta.url),
  `{\n "options": {\n${lines(names.options)}\n },\n "constants": {\n${lines(names.constants)}\n }\n}\n`,
);
