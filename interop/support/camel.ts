import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, statSync, utimesSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { startProcess } from './process';

const harness = fileURLToPath(new URL('../camel', import.meta.url));
const classpathFile = join(harness, 'target/classpath');

function buildIfStale() {
  const sources = readdirSync(join(harness, 'src'), { recursive: true, encoding: 'utf8' }).map((name) =>
    join('src', name),
  );
  const changed = Math.max(...['pom.xml', ...sources].map((name) => statSync(join(harness, name)).mtimeMs));
  if (existsSync(classpathFile) && statSync(classpathFile).mtimeMs > changed) return;
  const goals = ['compile', 'dependency:build-classpath', `-Dmdep.outputFile=${classpathFile}`];
  const build = spawnSync('mvn', ['-B', '-q', ...goals], { cwd: harness, encoding: 'utf8' });
  if (build.error)
    throw new Error('The interop suite needs Java 17 and Maven: apt-get install default-jdk-headless maven');
  if (build.status !== 0) throw new Error(`The Camel harness did not build:\n${build.stdout}`);
  utimesSync(classpathFile, new Date(), new Date());
}

/** The arguments to `java` that run a class of the harness. */
export function camelArguments(mainClass: string) {
  buildIfStale();
  const classpath = join(harness, 'target/classes') + delimiter + readFileSync(classpathFile, 'utf8');
  const settings = ['-XX:TieredStopAtLevel=1', '-Dfile.encoding=UTF-8', '-Duser.timezone=UTC', '-Duser.language=en'];
  return [...settings, '-cp', classpath, `signalbox.${mainClass}`];
}

/** Real Camel running the files, with the `application.properties` of `folder`. */
export async function startCamel(openWireUrl: string, folder: string, files: string[]) {
  const camel = startProcess('java', [...camelArguments('RunRoutes'), openWireUrl, ...files], { cwd: folder });
  await camel.waitFor(/routes started/);
  return camel;
}
