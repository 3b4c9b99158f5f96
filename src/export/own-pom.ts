import type { XmlElement } from '@rgrove/parse-xml';
import { elementsOf, localName, parseRoot } from '../formats/xml/syntax';
import { interpolated } from '../project/build/build';
import { lineageOf, propertiesOf } from '../project/build/maven';
import { coordinatesOf, elementsAt, textAt } from '../project/build/pom';
import type { Sources } from '../project/sources';
import { CAMEL, pluginsToStart } from './pom';
import { coordinates, pomText, Raw, type Xml } from './xml';

/** They check, report or publish, and mostly need files of the repository that the export does not have. */
const BESIDE_THE_BUILD =
  /checkstyle|pmd|spotbugs|spotless|formatter|impsort|license|apache-rat|enforcer|jacoco|surefire|failsafe|javadoc|maven-(source|site|release|deploy|gpg|scm)|camel-(package|report|yaml-dsl-validator)|flatten|git-commit|buildnumber|jkube|docker|fabric8|jib|sonar|nexus|versions|cq-maven/;
const MAKES_IT_START = /^(maven-(shade|assembly|jar|dependency)-plugin|spring-boot-maven-plugin|quarkus-maven-plugin)$/;

/** Classes are written as UTF-8, whatever they were read as. */
const ENCODING = 'project.build.sourceEncoding';

interface Part {
  readonly element: XmlElement;
  readonly raw: Raw;
}

const isDefault = (profile: XmlElement): boolean => textAt(profile, 'activation', 'activeByDefault') === 'true';

function keyOfDependency(element: XmlElement): string {
  const { groupId, artifactId } = coordinatesOf(element);
  return [groupId, artifactId, textAt(element, 'type'), textAt(element, 'classifier')].join();
}

function firstOfEach(parts: readonly Part[], keyOf: (element: XmlElement) => string): Part[] {
  const first = new Map<string, Part>();
  for (const part of parts) if (!first.has(keyOf(part.element))) first.set(keyOf(part.element), part);
  return [...first.values()];
}

/** A module's pom with all that it inherits within the project, so that it builds anywhere. */
export class OwnPom {
  readonly #lineage: ReturnType<typeof lineageOf>;
  readonly #properties: ReadonlyMap<string, string>;
  /** The pom and its parents, nearest first. */
  readonly #roots: readonly { root: XmlElement; text: string }[];

  constructor(sources: Sources, path: string) {
    this.#lineage = lineageOf(sources, path);
    this.#properties = propertiesOf(this.#lineage);
    this.#roots = this.#lineage.map((file) => {
      const text = sources.text(file.path) ?? '';
      return { root: parseRoot(text), text };
    });
  }

  get packaging(): string {
    return textAt((this.#roots[0] as { root: XmlElement }).root, 'packaging') ?? 'jar';
  }

  get plugins(): string[] {
    return this.#plugins().map(({ element }) => this.#nameOf(element));
  }

  /** The one that a plugin or Spring Boot is told to start. */
  get mainClass(): string | undefined {
    const configured = this.#plugins().map(({ element }) => textAt(element, 'configuration', 'mainClass'));
    const named = [...configured, this.#properties.get('start-class')].find(Boolean);
    return named && interpolated(named, this.#properties);
  }

  /** What `text` leaves out, or changes. */
  get notes(): string[] {
    const plugins = this.plugins.filter((name) => BESIDE_THE_BUILD.test(name));
    const others = this.#roots
      .flatMap(({ root }) => elementsAt(root, 'profiles', 'profile'))
      .filter((one) => !isDefault(one));
    const profiles = new Set(others.map((profile) => textAt(profile, 'id') ?? ''));
    const { snapshot, release } = this.#snapshot() ?? {};
    return [
      ...(plugins.length > 0 ? [`Its plugins ${plugins.join(', ')} are left out.`] : []),
      ...(profiles.size > 0 ? [`Its profiles ${[...profiles].join(', ')} are left out.`] : []),
      ...(snapshot ? [`Camel ${snapshot} is no release, so the export has ${release ?? ''}.`] : []),
    ];
  }

  /** With a `mainClass`, the jar starts it, unless the pom packs its own. */
  text(mainClass: string | undefined, moreDependencies: readonly Xml[]): string {
    const value = (name: string): string => this.#properties.get(name) ?? '';
    const raws = (parts: readonly Part[]): Raw[] => parts.map(({ raw }) => raw);
    const isNeeded = ({ element }: Part): boolean => !BESIDE_THE_BUILD.test(this.#nameOf(element));
    const parent = this.#lineage.at(-1)?.pom.parent;
    const dependencies = this.#merged(['dependencies', 'dependency']).filter(
      ({ element }) => textAt(element, 'scope') !== 'test',
    );
    const properties = this.#merged(['properties', '*'], localName).filter(
      ({ element }) => localName(element) !== ENCODING,
    );
    const released = (name: string, item: string): Raw[] =>
      raws(
        this.#merged([name, item], (element) => textAt(element, 'id') ?? '').filter(
          ({ element }) => !this.#snapshot() || textAt(element, 'releases', 'enabled') !== 'false',
        ),
      );
    const nearest = (name: string): Raw | undefined => this.#parts(['build', name])[0]?.raw;
    const merged = pomText({
      parent: parent && { ...coordinates(parent.groupId, parent.artifactId, parent.version), relativePath: '' },
      ...coordinates(value('project.groupId'), value('project.artifactId'), value('project.version')),
      packaging: this.packaging,
      properties: { [ENCODING]: 'UTF-8', inherited: raws(properties) },
      dependencyManagement: {
        dependencies: { dependency: raws(this.#merged(['dependencyManagement', 'dependencies', 'dependency'])) },
      },
      dependencies: { dependency: [...raws(dependencies), ...moreDependencies] },
      repositories: { repository: released('repositories', 'repository') },
      pluginRepositories: { pluginRepository: released('pluginRepositories', 'pluginRepository') },
      build: {
        finalName: nearest('finalName') ?? (mainClass === undefined ? undefined : 'app'),
        sourceDirectory: nearest('sourceDirectory'),
        resources: nearest('resources'),
        extensions: nearest('extensions'),
        pluginManagement: { plugins: { plugin: raws(this.#managedPlugins().filter(isNeeded)) } },
        plugins: { plugin: [...raws(this.#plugins().filter(isNeeded)), ...this.#toStart(mainClass)] },
      },
    });
    const text = this.#withFormerParent(merged);
    const { snapshot, release = '' } = this.#snapshot() ?? {};
    return snapshot ? text.replaceAll(`>${snapshot}<`, `>${release}<`) : text;
  }

  /** The exported pom has another parent than the one that these names meant. */
  #withFormerParent(text: string): string {
    const parent = this.#lineage[0]?.pom.parent;
    if (!parent) return text;
    const reference = /\$\{(?:project\.)?parent\.(groupId|artifactId|version)\}/g;
    return text.replace(reference, (_, part: 'groupId' | 'artifactId' | 'version') => parent[part]);
  }

  #toStart(mainClass: string | undefined): Xml[] {
    if (mainClass === undefined || this.packaging !== 'jar' || this.plugins.some((name) => MAKES_IT_START.test(name)))
      return [];
    return pluginsToStart(mainClass);
  }

  /** A snapshot of Camel is gone from every repository before long. */
  #snapshot(): { snapshot: string; release: string } | undefined {
    const artifacts = this.#lineage.flatMap(({ pom }) => [
      ...pom.managed,
      ...pom.dependencies,
      ...(pom.parent ? [pom.parent] : []),
    ]);
    const versions = artifacts
      .filter(({ groupId }) => /^org\.apache\.camel(\.springboot)?$/.test(groupId))
      .map(({ version }) => interpolated(version, this.#properties));
    const snapshot = versions.find((version) => version.endsWith('-SNAPSHOT'));
    if (!snapshot) return undefined;
    return { snapshot, release: snapshot.startsWith('4.') ? CAMEL : snapshot.replace('-SNAPSHOT', '') };
  }

  #nameOf(element: XmlElement): string {
    return interpolated(textAt(element, 'artifactId') ?? '', this.#properties);
  }

  #plugins(): Part[] {
    return this.#merged(['build', 'plugins', 'plugin'], (element) => this.#nameOf(element));
  }

  /** A parent's settings for a plugin that the module also has go on applying from here. */
  #managedPlugins(): Part[] {
    const used = this.#plugins();
    const overridden = this.#parts(['build', 'plugins', 'plugin']).filter(
      ({ element }) => !used.some((part) => part.element === element),
    );
    const all = [...overridden, ...this.#parts(['build', 'pluginManagement', 'plugins', 'plugin'])];
    return firstOfEach(all, (element) => this.#nameOf(element));
  }

  /** Nearest first. A last name of `*` stands for every element. */
  #parts(names: readonly string[]): Part[] {
    const find = (scope: XmlElement): XmlElement[] =>
      names.at(-1) === '*' ? elementsAt(scope, ...names.slice(0, -1)).flatMap(elementsOf) : elementsAt(scope, ...names);
    return this.#roots.flatMap(({ root, text }) => {
      const scopes = [...elementsAt(root, 'profiles', 'profile').filter(isDefault), root];
      return scopes.flatMap(find).map((element) => ({ element, raw: new Raw(text.slice(element.start, element.end)) }));
    });
  }

  #merged(names: readonly string[], keyOf = keyOfDependency): Part[] {
    return firstOfEach(this.#parts(names), keyOf);
  }
}
