import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { mkdir, mkdtemp, readdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { strToU8, unzipSync, zipSync } from 'fflate';
import { cacheFolder, runJdkTool } from './jdk';

const SOURCES = import.meta.glob<string>('../../../agent/src/main/java/signalbox/agent/*.java', {
  query: '?raw',
  import: 'default',
  eager: true,
});
const PACKAGE = 'signalbox/agent';
const MANIFEST = `Manifest-Version: 1.0
Premain-Class: signalbox.agent.Agent
Agent-Class: signalbox.agent.Agent
Main-Class: signalbox.agent.Attacher
`;

async function compile(folder: string): Promise<void> {
  const files = Object.entries(SOURCES).map(([path, text]) => ({ path: join(folder, basename(path)), text }));
  await Promise.all(files.map(({ path, text }) => writeFile(path, text)));
  const args = ['-nowarn', '-encoding', 'UTF-8', '-d', folder, ...files.map(({ path }) => path)];
  await runJdkTool('javac', ['--release', '8', ...args]).catch((error: unknown) => {
    // JDK 8 has no such option, and needs none.
    if (String(error).includes('--release')) return runJdkTool('javac', args);
    throw error;
  });
}

async function build(jar: string): Promise<void> {
  await mkdir(cacheFolder(), { recursive: true, mode: 0o700 });
  const folder = await mkdtemp(join(cacheFolder(), 'building-'));
  try {
    await compile(folder);
    const entries: Record<string, Uint8Array> = { 'META-INF/MANIFEST.MF': strToU8(MANIFEST) };
    for (const name of await readdir(join(folder, PACKAGE)))
      entries[`${PACKAGE}/${name}`] = await readFile(join(folder, PACKAGE, name));
    await writeFile(join(folder, 'agent.jar'), zipSync(entries));
    await rename(join(folder, 'agent.jar'), jar);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

/** The path of the agent, which the user's JDK compiles at first use. */
export async function agentJar(): Promise<string> {
  const digest = createHash('sha256').update(Object.values(SOURCES).join()).digest('hex');
  const jar = join(cacheFolder(), `agent-${digest.slice(0, 16)}.jar`);
  if (!existsSync(jar)) await build(jar);
  return jar;
}

/** The agent for a JVM elsewhere, which waits on its own machine's loopback for the token. */
export async function listeningAgent(port: number, token: string): Promise<Uint8Array> {
  const settings = strToU8(`listen=${String(port)}\ntoken=${token}\n`);
  return zipSync({ ...unzipSync(await readFile(await agentJar())), [`${PACKAGE}/settings.properties`]: settings });
}
