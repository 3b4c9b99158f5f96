import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, statSync, utimesSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { startProcess } from './process';

const INSTALL = 'The interop suite needs Java 17 and Maven: apt-get install default-jdk-headless maven';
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
  if (build.error) throw new Error(INSTALL);
  if (build.status !== 0) throw new Error(`The Camel harness did not build:\n${build.stdout}`);
  utimesSync(classpathFile, new Date(), new Date());
}

/** The command line that runs a class of the harness, named with or without its package. */
export async function camelCommand(mainClass: string): Promise<string[]> {
  if (spawnSync('java', ['-version']).error) throw new Error(INSTALL);
  buildIfStale();
  const classpath = join(harness, 'target/classes') + delimiter + readFileSync(classpathFile, 'utf8');
  const fastStart = ['-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC'];
  const utf8 = ['file', 'stdout', 'stderr'].map((name) => `-D${name}.encoding=UTF-8`);
  const locale = ['-Duser.timezone=UTC', '-Duser.language=en', '-Duser.country=US'];
  const qualified = mainClass.includes('.') ? mainClass : `signalbox.${mainClass}`;
  return ['java', ...fastStart, ...utf8, ...locale, '-cp', classpath, qualified];
}

/** Real Camel running the files, with the `application.properties` of `folder`. */
export async function startCamel(openWireUrl: string, folder: string, files: string[]) {
  const [java, ...args] = await camelCommand('RunRoutes');
  const camel = startProcess(java, [...args, openWireUrl, ...files], { cwd: folder });
  await camel.waitFor(/routes started/);
  return camel;
}
