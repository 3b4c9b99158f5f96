import { camelVersionIn, type CamelVersion } from '../../model/camel-version';
import type { FileProblem } from '../files';
import type { Coordinates } from './pom';

/** What starts the routes, and so decides where their values come from. */
export type Runtime = 'spring-boot' | 'quarkus' | 'main' | 'plain';

/** What a module's build file says. */
export interface Build {
  readonly runtime: Runtime;
  readonly camel: CamelVersion | undefined;
  /** The folders whose files end up on the class path, from the module's own. */
  readonly resources: readonly string[];
  /** The module's own name among the others, and those that it depends on. */
  readonly artifactId: string;
  readonly dependencies: readonly string[];
  /** What it takes from outside its tests, and the BOMs that it imports, with versions where the project gives them. */
  readonly libraries: readonly Coordinates[];
  /** The build's values, for where it writes them into resources. */
  readonly properties: ReadonlyMap<string, string>;
  readonly filtersResources: boolean;
  readonly problem?: FileProblem;
}

export const NO_BUILD: Build = {
  runtime: 'plain',
  camel: undefined,
  resources: ['src/main/resources'],
  artifactId: '',
  dependencies: [],
  libraries: [],
  properties: new Map(),
  filtersResources: false,
};

/** The Camel of each Camel Quarkus, from that release on. Each pair is from the pom of that release. */
const CAMEL_OF_QUARKUS =
  '1.0=3.4 1.8=3.9 2.0=3.11 2.7=3.14 2.13=3.18 2.16=3.20 3.0=4.0 3.5=4.1 3.6=4.2 3.7=4.3 3.8=4.4 3.10=4.5 3.11=4.6 3.13=4.7 3.15=4.8 3.17=4.9 3.19=4.10 3.22=4.11 3.24=4.12 3.25=4.13 3.26=4.14 3.29=4.15 3.30=4.16 3.31=4.17 3.32=4.18 3.34=';
const VERSION_PROPERTY = /^(apache[.-]?)?(camel[._-]?version|version[._-](org\.apache\.)?camel|camel)$/i;

function camelOfQuarkus(version: string): CamelVersion | undefined {
  const rank = (release: string): number => {
    const [major = 0, minor = 0] = release.split('.').map(Number);
    return major * 1000 + minor;
  };
  const pairs = CAMEL_OF_QUARKUS.split(' ').map((pair) => pair.split('='));
  const [, camel = ''] = pairs.findLast(([release = '']) => rank(release) <= rank(version)) ?? [];
  return camelVersionIn(camel);
}

function camelOf({ groupId, artifactId, version }: Coordinates): CamelVersion | undefined {
  if (/^org\.apache\.camel(\.springboot|\.karaf)?$/.test(groupId)) return camelVersionIn(version);
  if (groupId === 'com.redhat.camel.springboot.platform') return camelVersionIn(version);
  const isQuarkus = groupId === 'org.apache.camel.quarkus' || artifactId === 'quarkus-camel-bom';
  return isQuarkus ? camelOfQuarkus(version) : undefined;
}

/** Red Hat's Fuse never left Camel 2. */
const isFuse = ({ groupId }: Coordinates): boolean => /^org\.jboss\.(redhat-)?fuse(\.bom)?$/.test(groupId);

/** `artifacts` are in the order in which the build would take a version from them. */
export function camelAmong(
  artifacts: readonly Coordinates[],
  properties: ReadonlyMap<string, string>,
): CamelVersion | undefined {
  const core = artifacts.filter(({ artifactId }) => artifactId === 'camel-core');
  const named = [...properties].filter(([name]) => VERSION_PROPERTY.test(name));
  const candidates = [
    ...[...core, ...artifacts].map(camelOf),
    ...named.map(([, version]) => camelVersionIn(version)),
    artifacts.some(isFuse) ? '2.23' : undefined,
  ];
  return candidates.find((version) => version !== undefined);
}

/** `names` are the groups and artifacts that the module depends on. */
export function runtimeAmong(names: string): Runtime {
  if (/org\.apache\.camel\.quarkus|io\.quarkus/.test(names)) return 'quarkus';
  if (/camel[.-]spring-?boot|org\.springframework\.boot/.test(names)) return 'spring-boot';
  return /camel-main\b/.test(names) ? 'main' : 'plain';
}

const MAX_EXPANSIONS = 10;
const MAX_LENGTH = 10_000;

/** Fills in each `${name}` that has a value. */
export function interpolated(text: string, properties: ReadonlyMap<string, string>): string {
  let result = text;
  for (let round = 0; round < MAX_EXPANSIONS && result.includes('${') && result.length < MAX_LENGTH; round++)
    result = result.replace(/\$\{([^{}]+)\}/g, (whole, name: string) => properties.get(name) ?? whole);
  return result;
}
