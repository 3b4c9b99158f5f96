import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, statSync, utimesSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const INSTALL = 'The interop suite needs Java 17 and Maven: apt-get install default-jdk-headless maven';

/** They start a JVM sooner and make it slower, so benchmarks do without. */
export const FAST_START = process.env.SIGNALBOX_BENCH ? [] : ['-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC'];

function classpathOf(harness: string) {
  const classpathFile = join(harness, 'target/classpath');
  const sources = readdirSync(join(harness, 'src'), { recursive: true, encoding: 'utf8' }).map((name) =>
    join('src', name),
  );
  const changed = Math.max(...['pom.xml', ...sources].map((name) => statSync(join(harness, name)).mtimeMs));
  if (!existsSync(classpathFile) || statSync(classpathFile).mtimeMs <= changed) {
    const goals = ['compile', 'dependency:build-classpath', `-Dmdep.outputFile=${classpathFile}`];
    const build = spawnSync('mvn', ['-B', '-q', ...goals], { cwd: harness, encoding: 'utf8' });
    if (build.error) throw new Error(INSTALL);
    if (build.status !== 0) throw new Error(`${harness} did not build:\n${build.stdout}`);
    utimesSync(classpathFile, new Date(), new Date());
  }
  return join(harness, 'target/classes') + delimiter + readFileSync(classpathFile, 'utf8');
}

/** The arguments of `java` that run a class of one of the Maven projects in `interop/`, which is built if need be. */
export function javaArguments(project: string, mainClass: string, moreClasses: string[] = []): string[] {
  const classpath = [classpathOf(fileURLToPath(new URL(`../${project}`, import.meta.url))), ...moreClasses];
  const utf8 = ['file', 'stdout', 'stderr'].map((name) => `-D${name}.encoding=UTF-8`);
  const locale = ['-Duser.timezone=UTC', '-Duser.language=en', '-Duser.country=US'];
  return [...FAST_START, ...utf8, ...locale, '-cp', classpath.join(delimiter), `signalbox.${mainClass}`];
}

/** The file of one artifact, which is fetched once. */
export function artifact(coordinates: string): string {
  const folder = fileURLToPath(
    new URL(`../../node_modules/.cache/${coordinates.replaceAll(':', '_')}`, import.meta.url),
  );
  if (!existsSync(folder) || readdirSync(folder).length === 0) {
    const goal = ['dependency:copy', `-Dartifact=${coordinates}`, `-DoutputDirectory=${folder}`];
    const copy = spawnSync('mvn', ['-B', '-q', ...goal], { encoding: 'utf8' });
    if (copy.status !== 0) throw new Error(`${coordinates} could not be fetched. ${INSTALL}\n${copy.stdout}`);
  }
  return join(folder, readdirSync(folder)[0]);
}

/** Runs a class of the Camel harness to its end, and reads what it prints as JSON. */
export function askCamel(mainClass: string, { args = [] as string[], input = undefined as unknown } = {}) {
  const { status, stdout, stderr } = spawnSync('java', [...javaArguments('camel', mainClass), ...args], {
    input: JSON.stringify(input),
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  if (status !== 0) throw new Error(`${mainClass} failed:\n${stderr.slice(-4000)}`);
  return JSON.parse(stdout);
}
