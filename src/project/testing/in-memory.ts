import { readFile } from 'node:fs/promises';
import { Linter } from '../../lint';
import { NO_CHOICES } from '../choices';
import { loadParsers } from '../parsers';
import { Project } from '../project';

export const readCatalog = (path: string) => readFile(`public/catalog/${path}.json`, 'utf8').then(JSON.parse);

/** A project of the given texts, with what a test asks of it. */
export async function inMemory(texts: Record<string, string>, choices = {}) {
  const paths = Object.keys(texts).sort();
  await loadParsers(paths);
  const chosen = { ...NO_CHOICES, ...choices };
  const project = new Project({ paths, read: (path) => texts[path] }, () => chosen);
  const nodesOf = (path: string) => project.read(path, texts[path]).value.nodes;
  const filesOf = (module) =>
    project.routeFilesOf(module).map((path) => project.describe({ path, nodes: nodesOf(path) }));
  async function findings() {
    const found = [];
    for (const files of project.modules.map(filesOf)) {
      const linter = new Linter(files, readCatalog);
      for (const file of files) found.push(...(await linter.findingsOf(file)));
    }
    return found;
  }
  return {
    project,
    nodesOf,
    files: () => project.modules.flatMap(filesOf),
    findings,
    /** The errors and warnings of every module. */
    mistakes: async () => (await findings()).filter(({ kind }) => kind === 'invalid' || kind === 'warning'),
  };
}

/** `dependencies` are written as `group:artifact:version`. */
export function pom(dependencies: string[], more = '', name = 'shop') {
  const elements = dependencies.map((dependency) => {
    const [group, artifact, version] = dependency.split(':');
    const versioned = version ? `<version>${version}</version>` : '';
    return `<dependency><groupId>${group}</groupId><artifactId>${artifact}</artifactId>${versioned}</dependency>`;
  });
  return `<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>shop</groupId><artifactId>${name}</artifactId><version>1</version>
  ${more}
  <dependencies>${elements.join('')}</dependencies>
</project>
`;
}

export const SPRING_BOOT = pom(['org.apache.camel.springboot:camel-spring-boot-starter:4.22.3']);
export const QUARKUS = pom(['org.apache.camel.quarkus:camel-quarkus-core']);

/** A class of the package `shop` whose `configure` has the statements. */
export const routeBuilder = (statements: string, members = '', imports = '') => `package shop;
import org.apache.camel.builder.RouteBuilder;
${imports}
public class Routes extends RouteBuilder {
  ${members}
  public void configure() {
    ${statements}
  }
}
`;
