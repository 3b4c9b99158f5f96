import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { startProcess } from '../../src/testing/process';
import { FAST_START } from './maven';

export const APPLICATIONS = ['main4', 'main3', 'spring2', 'boot', 'quarkus'] as const;
export const STARTED = /Apache Camel .* started in/;

export const folderOf = (name: string) => fileURLToPath(new URL(`../apps/${name}`, import.meta.url));

function build(folder: string) {
  const stamp = join(folder, 'target/built');
  const sources = readdirSync(join(folder, 'src'), { recursive: true, encoding: 'utf8' }).map((name) =>
    join('src', name),
  );
  const changed = Math.max(...['pom.xml', ...sources].map((name) => statSync(join(folder, name)).mtimeMs));
  if (existsSync(stamp) && statSync(stamp).mtimeMs > changed) return;
  const goals = ['package', 'dependency:build-classpath', '-Dmdep.outputFile=target/classpath'];
  const { status, stdout, error } = spawnSync('mvn', ['-B', '-q', ...goals], { cwd: folder, encoding: 'utf8' });
  if (status !== 0) throw new Error(`${folder} did not build:\n${error?.message ?? stdout}`);
  writeFileSync(stamp, '');
}

/** The arguments of `java` that start it as its users would in production. */
export function argumentsFor(
  name: string,
  mainClass = name === 'spring2' ? 'org.apache.camel.spring.Main' : 'shop.Application',
) {
  const folder = folderOf(name);
  build(folder);
  if (name === 'boot') return ['-jar', join(folder, 'target/boot-1.jar')];
  if (name === 'quarkus') return ['-jar', join(folder, 'target/quarkus-app/quarkus-run.jar')];
  const classpath = [join(folder, 'target/classes'), readFileSync(join(folder, 'target/classpath'), 'utf8')];
  return ['-cp', classpath.join(delimiter), mainClass];
}

/** With nothing of Signalbox's in it, unless `options` add that. */
export async function startApplication(name: string, brokerUrl: string, options: string[] = [], mainClass?: string) {
  const env = { ...process.env, BROKER_URL: brokerUrl };
  const jvm = startProcess('java', [...FAST_START, ...options, ...argumentsFor(name, mainClass)], {
    env,
    cwd: folderOf(name),
  });
  await jvm.waitFor(STARTED);
  return jvm;
}
