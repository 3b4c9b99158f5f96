import { parser } from '../parsers';
import { folderOf, joinPath } from '../paths';
import type { Parsed, Sources } from '../sources';
import { camelAmong, interpolated, NO_BUILD, runtimeAmong, type Build } from './build';
import type { Coordinates, Pom } from './pom';

const MAX_PARENTS = 20;

/** A pom of the project, with its place. */
export interface PomFile {
  readonly path: string;
  readonly pom: Pom;
}

const pomAt = (sources: Sources, path: string): Parsed<Pom> =>
  sources.parsed('pom', path, (text) => parser('xml').readPom(text));

function findPom(sources: Sources, { artifactId }: Coordinates, expected: readonly string[]): PomFile | undefined {
  for (const path of [...expected, ...sources.layout.named('pom.xml')]) {
    const pom = pomAt(sources, path).value;
    if (pom?.artifactId === artifactId) return { path, pom };
  }
  return undefined;
}

/** Those of well-known groups are never in the project, which spares a look at all of its poms. */
const isPublished = ({ groupId }: Coordinates): boolean =>
  /^(org\.springframework|io\.quarkus|org\.apache(\.camel)?$|org\.jboss|org\.junit)/.test(groupId);

/** The pom and those of its parents that are in the project, nearest first. */
export function lineageOf(sources: Sources, path: string): PomFile[] {
  const pom = pomAt(sources, path).value;
  const lineage = pom ? [{ path, pom }] : [];
  for (const { path: childPath, pom: child } of lineage) {
    if (!child.parent || lineage.length > MAX_PARENTS) break;
    const place = joinPath(folderOf(childPath), child.parent.relativePath);
    const expected = place.endsWith('.xml') ? place : joinPath(place, 'pom.xml');
    const isThere = pomAt(sources, expected).value?.artifactId === child.parent.artifactId;
    const parent = isThere || !isPublished(child.parent) ? findPom(sources, child.parent, [expected]) : undefined;
    if (parent) lineage.push(parent);
  }
  return lineage;
}

/** With Maven's own, and each as a child pom overrides it. */
export function propertiesOf(lineage: readonly PomFile[]): Map<string, string> {
  const [own] = lineage;
  const written = new Map(lineage.toReversed().flatMap(({ pom }) => [...pom.properties]));
  for (const part of ['groupId', 'artifactId', 'version'] as const) {
    const inherited = own?.pom.parent?.[part] ?? '';
    written.set(`project.parent.${part}`, inherited);
    written.set(`project.${part}`, (own?.pom[part] ?? '') || inherited);
  }
  return new Map([...written].map(([name, value]) => [name, interpolated(value, written)]));
}

function filled(artifact: Coordinates, properties: ReadonlyMap<string, string>): Coordinates {
  const { groupId, artifactId, version, scope } = artifact;
  const fill = (text: string): string => interpolated(text, properties);
  return { groupId: fill(groupId), artifactId: fill(artifactId), version: fill(version), scope };
}

/** What a BOM of the project's own manages. */
function managedBy(sources: Sources, bom: Coordinates): Coordinates[] {
  const found = bom.scope === 'import' && !isPublished(bom) ? findPom(sources, bom, []) : undefined;
  const lineage = found ? lineageOf(sources, found.path) : [];
  const properties = propertiesOf(lineage);
  return lineage.flatMap(({ pom }) => pom.managed).map((artifact) => filled(artifact, properties));
}

/** As much as patterns find in a pom that cannot be parsed, so that its routes are not judged by another Camel. */
function salvaged(text: string): Pick<Build, 'runtime' | 'camel'> {
  const elements = [...text.matchAll(/<([\w.-]+)>([^<]*)</g)];
  const properties = new Map(elements.map(([, name = '', value = '']) => [name, value]));
  const coordinates = /<groupId>([^<]*)<\/groupId>\s*<artifactId>([^<]*)<\/artifactId>\s*<version>([^<]*)/g;
  const artifacts = [...text.matchAll(coordinates)].map(([, groupId = '', artifactId = '', version = '']) =>
    filled({ groupId, artifactId, version, scope: '' }, properties),
  );
  return { runtime: runtimeAmong(text), camel: camelAmong(artifacts, properties) };
}

export function mavenBuild(sources: Sources, path: string): Build {
  const { problem } = pomAt(sources, path);
  if (problem) return { ...NO_BUILD, ...salvaged(sources.text(path) ?? ''), problem };
  const lineage = lineageOf(sources, path);
  const properties = propertiesOf(lineage);
  const all = (of: (pom: Pom) => readonly Coordinates[]): Coordinates[] =>
    lineage.flatMap(({ pom }) => of(pom)).map((artifact) => filled(artifact, properties));
  const dependencies = all((pom) => pom.dependencies).filter(({ scope }) => scope !== 'test');
  const managed = all((pom) => pom.managed);
  const parents = all(({ parent }) => (parent ? [parent] : []));
  const known = [...dependencies, ...managed, ...parents];
  const imported = (): Coordinates[] => managed.flatMap((bom) => managedBy(sources, bom));
  const brokenParent = (): Build['camel'] => salvaged(sources.text(joinPath(folderOf(path), '../pom.xml')) ?? '').camel;
  const resources = lineage.find(({ pom }) => pom.resources.length > 0)?.pom.resources ?? [];
  const outsideParent = parents.slice(-1).filter(({ groupId }) => groupId === 'org.springframework.boot');
  const withManagedVersion = (artifact: Coordinates): Coordinates => ({
    ...artifact,
    version: artifact.version || (managed.find(({ artifactId }) => artifactId === artifact.artifactId)?.version ?? ''),
  });
  return {
    runtime: runtimeAmong([...dependencies, ...outsideParent].map((one) => `${one.groupId}:${one.artifactId}`).join()),
    camel:
      camelAmong(known, properties) ??
      camelAmong(imported(), new Map()) ??
      (lineage.length === 1 && parents.length > 0 ? brokenParent() : undefined),
    resources: [
      ...resources.map((folder) => folder.replace(/^\$\{(project\.)?basedir\}\/?/, '')),
      ...NO_BUILD.resources,
    ],
    artifactId: properties.get('project.artifactId') ?? '',
    dependencies: dependencies.map(({ artifactId }) => artifactId),
    libraries: [...managed.filter(({ scope }) => scope === 'import'), ...dependencies.map(withManagedVersion)],
    properties,
    filtersResources: lineage.some(({ pom }) => pom.filtersResources),
  };
}
