import { readPropertiesFile } from '../../formats/properties-file';
import { foldersAbove, nameOf } from '../paths';
import type { Sources } from '../sources';
import { camelAmong, interpolated, NO_BUILD, runtimeAmong, type Build } from './build';
import type { Coordinates } from './pom';

// A Gradle file is a program, so only the usual ways to write a version and a dependency are understood.

const ASSIGNMENT = /([\w.-]+)["']?\]?\s*(?:[=:]|,|by extra\()\s*["']([^"'\n]*)["']/g;
const SHORT_FORM = /["']([\w.${}-]+):([\w.-]+)(?::((?:\$\{[^}]*\}|[^"'\n])*))?["'](?:\s*\+\s*([\w.]+))?/g;
const MAP_FORM =
  /group\s*[:=]\s*["']([\w.-]+)["']\s*,\s*name\s*[:=]\s*["']([\w.-]+)["'](?:\s*,\s*version\s*[:=]\s*["']?([^"'\s,)}]+\}?))?/g;
const CATALOG_FORM = /module\s*=\s*"([\w.-]+):([\w.-]+)"\s*,\s*version(?:\.ref)?\s*=\s*"([^"]+)"/g;

const withoutComments = (text: string): string => text.replace(/^\s*\/\/.*|^\s*\/\*[^]*?\*\//gm, '');

function artifactsIn(text: string, variables: ReadonlyMap<string, string>): Coordinates[] {
  const fill = (written: string): string => {
    const braced = written
      .replace(/\$\{\s*(?:\w+\.)*property\(["']([^"']+)["']\)\s*\}/g, '${$1}')
      .replace(/\$(\w[\w.]*)/g, '${$1}')
      .replace(/\$\{(?:rootProject\.|project\.|ext\.|versions\.)+/g, '${');
    return variables.get(written.replace(/.*\.(?=[a-z])/i, '')) ?? interpolated(braced, variables);
  };
  const found = [SHORT_FORM, MAP_FORM, CATALOG_FORM].flatMap((form) => [...text.matchAll(form)]);
  return found.map(([, groupId = '', artifactId = '', version = '', added]) => ({
    groupId: fill(groupId),
    artifactId,
    version: fill(added ?? version),
    scope: '',
  }));
}

const SCOPES: readonly (readonly [configuration: RegExp, scope: string])[] = [
  [/\b(mavenBom|[pP]latform)\b/, 'import'],
  [/^\s*compileOnly\b/, 'provided'],
  [/^\s*runtime(Only)?\b/, 'runtime'],
  [/^\s*(implementation|api|compile)\b/, ''],
];

function librariesIn(script: string, variables: ReadonlyMap<string, string>): Coordinates[] {
  return script.split('\n').flatMap((line) => {
    const [, scope] = SCOPES.find(([configuration]) => configuration.test(line)) ?? [];
    if (scope === undefined || /^\s*test/.test(line)) return [];
    return artifactsIn(line, variables).map((artifact) => ({ ...artifact, scope }));
  });
}

/** Undefined where no Gradle file lies in the folder or above it. */
export function gradleBuild(sources: Sources, folder: string): Build | undefined {
  const texts = (...names: string[]): string[] =>
    foldersAbove(folder)
      .flatMap((above) => names.map((name) => above + name))
      .filter((path) => sources.layout.has(path))
      .map((path) => sources.text(path) ?? '');
  const scripts = texts('build.gradle', 'build.gradle.kts').map(withoutComments);
  if (scripts.length === 0) return undefined;
  const catalogs = texts('gradle/libs.versions.toml');
  const entries = texts('gradle.properties').flatMap((text) => readPropertiesFile(text).documents.flat());
  const assigned = [...catalogs, ...scripts].flatMap((text) => [...text.matchAll(ASSIGNMENT)]);
  const variables = new Map([
    ...entries.map(({ key, value }) => [key, value] as const),
    ...assigned.map(([, name = '', value = '']) => [name.replace(/^(\w+\.)*ext\./, ''), value] as const),
  ]);
  const artifacts = [...scripts.toReversed(), ...catalogs].flatMap((text) => artifactsIn(text, variables));
  const projects = [...(scripts.at(-1) ?? '').matchAll(/project\(\s*(?:path\s*[:=]\s*)?["'][^"']*?([\w.-]+)["']/g)];
  return {
    ...NO_BUILD,
    runtime: runtimeAmong([...scripts, ...catalogs].join()),
    camel: camelAmong(artifacts, variables),
    artifactId: nameOf(folder.slice(0, -1)),
    dependencies: projects.map(([, name = '']) => name),
    libraries: scripts.flatMap((script) => librariesIn(script, variables)),
  };
}
