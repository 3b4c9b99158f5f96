import type { Coordinates } from '../project/build/pom';
import type { Target } from './targets';
import { coordinates, pomText, type Xml } from './xml';

// The poms that Signalbox writes itself.

export const CAMEL = '4.22.3';
const SPRING_BOOT = '4.2.0';
const SLF4J = '2.0.17';

export interface PomRequest {
  readonly name: string;
  readonly target: Exclude<Target, 'jbi'>;
  readonly mainClass: string;
  /** Camel's, which the routes need. */
  readonly artifacts: readonly string[];
  readonly hasActiveMq: boolean;
  /** The user's own. */
  readonly libraries: readonly Coordinates[];
}

type Parts = Record<string, Xml | undefined>;

export const identityOf = (name: string): Parts =>
  coordinates('app', name.replace(/[^\w.-]+/g, '-') || 'routes', '1.0.0');
const artifact = (groupId: string, artifactId: string, version = ''): Coordinates => ({
  groupId,
  artifactId,
  version,
  scope: '',
});
const isCamel = ({ groupId }: Coordinates): boolean => groupId.startsWith('org.apache.camel');

/** Of two with one name, the first stays. */
function dependenciesOf(all: readonly Coordinates[]): Xml {
  const first = all.filter(
    (one, at) => all.findIndex((other) => other.groupId === one.groupId && other.artifactId === one.artifactId) === at,
  );
  return {
    dependency: first.map(({ groupId, artifactId, version, scope }) => ({
      ...coordinates(groupId, artifactId, version || undefined),
      type: scope === 'import' ? 'pom' : undefined,
      scope: scope || undefined,
    })),
  };
}

/** All of Camel is of one release, whichever the user's build named. */
function withLibraries(bom: Coordinates, needed: readonly Coordinates[], libraries: readonly Coordinates[]): Parts {
  const boms = libraries.filter((one) => one.scope === 'import' && !isCamel(one));
  const own = libraries
    .filter((one) => one.scope !== 'import')
    .map((one) => (/^org\.apache\.camel(\.springboot)?$/.test(one.groupId) ? { ...one, version: CAMEL } : one));
  return {
    dependencyManagement: { dependencies: dependenciesOf([{ ...bom, scope: 'import' }, ...boms]) },
    dependencies: dependenciesOf([...needed, ...own]),
  };
}

function forSpringBoot({ artifacts, hasActiveMq, libraries, mainClass }: PomRequest): Parts {
  const starters = ['camel-spring-boot', ...artifacts.filter((name) => name !== 'camel-yaml-dsl')];
  const needed = [
    ...starters.map((name) => artifact('org.apache.camel.springboot', `${name}-starter`)),
    artifact('org.apache.camel', 'camel-yaml-dsl', CAMEL),
    ...(hasActiveMq ? [artifact('org.springframework.boot', 'spring-boot-starter-activemq')] : []),
  ];
  // The parent gives Spring Boot its version.
  const isBoot = ({ groupId }: Coordinates): boolean => groupId === 'org.springframework.boot';
  const own = libraries
    .filter((one) => !(isBoot(one) && one.scope === 'import'))
    .map((one) => (isBoot(one) ? { ...one, version: '' } : one));
  return {
    parent: coordinates('org.springframework.boot', 'spring-boot-starter-parent', SPRING_BOOT),
    properties: { 'java.version': '17', 'start-class': mainClass },
    ...withLibraries(artifact('org.apache.camel.springboot', 'camel-spring-boot-bom', CAMEL), needed, own),
    build: {
      finalName: 'app',
      plugins: { plugin: coordinates('org.springframework.boot', 'spring-boot-maven-plugin') },
    },
  };
}

/** They make `java -jar` work, with the dependencies in a folder beside the jar. */
export function pluginsToStart(mainClass: string): Xml[] {
  const manifest = { mainClass, addClasspath: 'true', classpathPrefix: 'dependency/' };
  const execution = { id: 'beside-the-jar', phase: 'package', goals: { goal: 'copy-dependencies' } };
  return [
    {
      ...coordinates('org.apache.maven.plugins', 'maven-jar-plugin', '3.5.1'),
      configuration: { archive: { manifest } },
    },
    { ...coordinates('org.apache.maven.plugins', 'maven-dependency-plugin', '3.11.0'), executions: { execution } },
  ];
}

function forMain({ artifacts, hasActiveMq, libraries, mainClass }: PomRequest): Parts {
  const names = [
    'camel-main',
    'camel-core-languages',
    ...artifacts.map((name) => (name === 'camel-platform-http' ? 'camel-platform-http-main' : name)),
    ...(hasActiveMq ? ['camel-activemq'] : []),
  ];
  const hasLogger = libraries.some(({ artifactId }) =>
    /^(logback-classic|log4j-slf4j2-impl|slf4j-simple)$/.test(artifactId),
  );
  const needed = [
    ...names.map((name) => artifact('org.apache.camel', name)),
    ...(hasLogger ? [] : [artifact('org.slf4j', 'slf4j-simple', SLF4J)]),
  ];
  const usesBoot = libraries.some(({ groupId }) => groupId === 'org.springframework.boot');
  const bootBom = { ...artifact('org.springframework.boot', 'spring-boot-dependencies', SPRING_BOOT), scope: 'import' };
  return {
    properties: {
      'maven.compiler.source': '17',
      'maven.compiler.target': '17',
      'project.build.sourceEncoding': 'UTF-8',
    },
    ...withLibraries(
      artifact('org.apache.camel', 'camel-bom', CAMEL),
      needed,
      usesBoot ? [bootBom, ...libraries] : libraries,
    ),
    build: { finalName: 'app', plugins: { plugin: pluginsToStart(mainClass) } },
  };
}

export function pomFor(request: PomRequest): string {
  const { parent, ...parts } = request.target === 'main' ? forMain(request) : forSpringBoot(request);
  return pomText({ parent, ...identityOf(request.name), ...parts });
}

/** Builds several modules at once. */
export function aggregatorPom(name: string, folders: readonly string[]): string {
  return pomText({ ...identityOf(`${name}-all`), packaging: 'pom', modules: { module: folders } });
}
