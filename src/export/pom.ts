import type { Target } from './targets';

const [CAMEL, SPRING_BOOT, SLF4J] = ['4.22.3', '4.2.0', '2.0.17'];
/** The last release of ServiceMix's Camel engine, and of the plugin that packs its units. */
const [SERVICEMIX_CAMEL, JBI_PLUGIN] = ['2013.01', '4.5.1'];

type Xml = string | readonly Xml[] | { readonly [name: string]: Xml | undefined };

function lines(name: string, content: Xml | undefined): string[] {
  if (content === undefined) return [];
  if (typeof content === 'string') return [`<${name}>${content}</${name}>`];
  if (Array.isArray(content)) return (content as Xml[]).flatMap((item) => lines(name, item));
  return [
    `<${name}>`,
    ...Object.entries(content)
      .flatMap(([child, value]) => lines(child, value))
      .map((line) => `  ${line}`),
    `</${name}>`,
  ];
}

const coordinates = (groupId: string, artifactId: string, version?: string): Record<string, Xml | undefined> => ({
  groupId,
  artifactId,
  version,
});
const bom = (groupId: string, artifactId: string): Xml => ({
  dependencies: { dependency: { ...coordinates(groupId, artifactId, CAMEL), type: 'pom', scope: 'import' } },
});

function partsFor(target: Target, artifacts: readonly string[], hasActiveMq: boolean): Record<string, Xml | undefined> {
  const camel = (names: readonly string[]): Xml[] => names.map((name) => coordinates('org.apache.camel', name));
  if (target === 'jbi')
    return {
      packaging: 'jbi-service-unit',
      dependencies: { dependency: coordinates('org.apache.servicemix', 'servicemix-camel', SERVICEMIX_CAMEL) },
      build: {
        plugins: {
          plugin: {
            ...coordinates('org.apache.servicemix.tooling', 'jbi-maven-plugin', JBI_PLUGIN),
            extensions: 'true',
          },
        },
      },
    };
  if (target === 'spring-boot') {
    const starters = ['camel-spring-boot', ...artifacts.filter((name) => name !== 'camel-yaml-dsl')].map((name) =>
      coordinates('org.apache.camel.springboot', `${name}-starter`),
    );
    return {
      parent: coordinates('org.springframework.boot', 'spring-boot-starter-parent', SPRING_BOOT),
      properties: { 'java.version': '17' },
      dependencyManagement: bom('org.apache.camel.springboot', 'camel-spring-boot-bom'),
      dependencies: {
        dependency: [
          ...starters,
          coordinates('org.apache.camel', 'camel-yaml-dsl', CAMEL),
          ...(hasActiveMq ? [coordinates('org.springframework.boot', 'spring-boot-starter-activemq')] : []),
        ],
      },
      build: {
        finalName: 'app',
        plugins: { plugin: coordinates('org.springframework.boot', 'spring-boot-maven-plugin') },
      },
    };
  }
  const plugin = (name: string, version: string, rest: Record<string, Xml>): Xml => ({
    ...coordinates('org.apache.maven.plugins', `maven-${name}-plugin`, version),
    ...rest,
  });
  const all = [
    'camel-main',
    'camel-core-languages',
    ...artifacts.map((name) => (name === 'camel-platform-http' ? 'camel-platform-http-main' : name)),
    ...(hasActiveMq ? ['camel-activemq'] : []),
  ];
  return {
    properties: {
      'maven.compiler.source': '17',
      'maven.compiler.target': '17',
      'project.build.sourceEncoding': 'UTF-8',
    },
    dependencyManagement: bom('org.apache.camel', 'camel-bom'),
    dependencies: { dependency: [...camel([...new Set(all)]), coordinates('org.slf4j', 'slf4j-simple', SLF4J)] },
    build: {
      finalName: 'app',
      plugins: {
        plugin: [
          plugin('jar', '3.5.1', {
            configuration: {
              archive: {
                manifest: { mainClass: 'app.Application', addClasspath: 'true', classpathPrefix: 'dependency/' },
              },
            },
          }),
          plugin('dependency', '3.11.0', {
            executions: { execution: { phase: 'package', goals: { goal: 'copy-dependencies' } } },
          }),
        ],
      },
    },
  };
}

export function pomFor(name: string, target: Target, artifacts: readonly string[], hasActiveMq: boolean): string {
  const { parent, ...parts } = partsFor(target, artifacts, hasActiveMq);
  const project = {
    modelVersion: '4.0.0',
    parent,
    ...coordinates('app', name.replace(/[^\w.-]+/g, '-') || 'routes', '1.0.0'),
    ...parts,
  };
  return `<?xml version="1.0" encoding="UTF-8"?>\n${lines('project', project).join('\n').replace('<project>', '<project xmlns="http://maven.apache.org/POM/4.0.0">')}\n`;
}
