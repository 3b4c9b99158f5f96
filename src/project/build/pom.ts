import type { XmlElement } from '@rgrove/parse-xml';
import { elementsOf, localName, ownText, parseRoot } from '../../formats/xml/syntax';
import { SourceError } from '../../model/source';

/** As written, so any part may hold a `${property}`. */
export interface Coordinates {
  readonly groupId: string;
  readonly artifactId: string;
  readonly version: string;
  readonly scope: string;
}

export interface Pom extends Coordinates {
  readonly parent: (Coordinates & { readonly relativePath: string }) | undefined;
  readonly properties: ReadonlyMap<string, string>;
  readonly dependencies: readonly Coordinates[];
  readonly managed: readonly Coordinates[];
  /** The folders of resources that it names. */
  readonly resources: readonly string[];
  /** Maven fills in its properties as it copies them. */
  readonly filtersResources: boolean;
}

/** The elements at the end of a path of names. */
export function elementsAt(element: XmlElement, ...names: readonly string[]): XmlElement[] {
  const step = (parents: XmlElement[], name: string): XmlElement[] =>
    parents.flatMap(elementsOf).filter((child) => localName(child) === name);
  return names.reduce(step, [element]);
}

export function textAt(element: XmlElement, ...names: readonly string[]): string | undefined {
  const [found] = elementsAt(element, ...names);
  return found && ownText(found).trim();
}

export const coordinatesOf = (element: XmlElement): Coordinates => ({
  groupId: textAt(element, 'groupId') ?? '',
  artifactId: textAt(element, 'artifactId') ?? '',
  version: textAt(element, 'version') ?? '',
  scope: textAt(element, 'scope') ?? '',
});

/** Throws `SourceError`. */
export function readPom(text: string): Pom {
  const project = parseRoot(text);
  if (localName(project) !== 'project')
    throw new SourceError('A pom begins with <project>.', { start: project.start, end: project.start });
  const defaults = elementsAt(project, 'profiles', 'profile').filter(
    (profile) => textAt(profile, 'activation', 'activeByDefault') === 'true',
  );
  const all = (...names: string[]): XmlElement[] =>
    [project, ...defaults].flatMap((part) => elementsAt(part, ...names));
  const [parent] = elementsAt(project, 'parent');
  const resources = all('build', 'resources', 'resource');
  const properties = all('properties').flatMap(elementsOf);
  return {
    ...coordinatesOf(project),
    parent: parent && { ...coordinatesOf(parent), relativePath: textAt(parent, 'relativePath') ?? '../pom.xml' },
    properties: new Map(properties.map((property) => [property.name, ownText(property).trim()])),
    dependencies: all('dependencies', 'dependency').map(coordinatesOf),
    managed: all('dependencyManagement', 'dependencies', 'dependency').map(coordinatesOf),
    resources: resources.flatMap((resource) => textAt(resource, 'directory') ?? []),
    filtersResources: resources.some((resource) => textAt(resource, 'filtering') === 'true'),
  };
}
