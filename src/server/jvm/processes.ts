import { existsSync } from 'node:fs';
import { open, readdir, readFile, readlink, stat } from 'node:fs/promises';
import { basename, resolve } from 'node:path';
import type { JvmProcess } from '../../api/jvms';
import { masked } from '../../catalog/secrets';
import { runJdkTool } from './jdk';

// Lists JVMs without a signal to any process.

const CAMEL_JAR = /\bcamel-(?:core|api|base-engine)-(\d+\.\d+[\w.-]*?)\.jar|(org\/apache\/camel\/CamelContext\.class)/;
/** A jar's list of entries is at its end. */
const DIRECTORY_BYTES = 8_000_000;
const MAX_SEARCHED_JARS = 3;
const TAKES_VALUE = /^(-cp|-classpath|--class-path|-p|--module-path|--add-(opens|exports|modules|reads))$/;

/** Its main class or jar. */
function nameIn(args: readonly string[]): string {
  const at = args.findIndex(
    (arg, index) => index > 0 && !/^[-@]/.test(arg) && !TAKES_VALUE.test(args[index - 1] ?? ''),
  );
  const main = args[at] ?? 'java';
  const isMaven = main.endsWith('classworlds.launcher.Launcher');
  return isMaven ? masked('', `mvn ${args.slice(at + 1).join(' ')}`).slice(0, 100) : basename(main);
}

async function endOf(path: string): Promise<string> {
  const file = await open(path);
  try {
    const { size } = await file.stat();
    const bytes = Buffer.alloc(Math.min(size, DIRECTORY_BYTES));
    await file.read(bytes, 0, bytes.length, size - bytes.length);
    return bytes.toString('latin1');
  } finally {
    await file.close();
  }
}

/** Quarkus closes its jars when it has started. */
async function quarkusLibraries(folder: string, args: readonly string[]): Promise<string[]> {
  const runner = args.find((arg) => arg.endsWith('quarkus-run.jar'));
  return runner === undefined ? [] : readdir(resolve(await readlink(`${folder}/cwd`), runner, '../lib/main'));
}

/** From the jars that it has open, or from those inside the jar that it was started with. */
async function camelIn(folder: string, args: readonly string[]): Promise<RegExpExecArray | null> {
  const handles = (await readdir(`${folder}/fd`)).map((fd) => `${folder}/fd/${fd}`);
  const paths = await Promise.all(handles.map((handle) => readlink(handle).catch(() => '')));
  const named = CAMEL_JAR.exec([...paths, ...args, ...(await quarkusLibraries(folder, args))].join('\n'));
  if (named) return named;
  const isOwn = (path = ''): boolean => /\.[jw]ar$/.test(path) && args.some((arg) => arg.includes(basename(path)));
  for (const handle of handles.filter((_, at) => isOwn(paths[at])).slice(0, MAX_SEARCHED_JARS)) {
    const inside = CAMEL_JAR.exec(await endOf(handle));
    if (inside) return inside;
  }
  return null;
}

async function onLinux(pid: string): Promise<JvmProcess[]> {
  const folder = `/proc/${pid}`;
  if ((await stat(folder)).uid !== process.getuid?.()) return [];
  if (!(await readFile(`${folder}/maps`, 'latin1')).includes('/libjvm.so')) return [];
  const args = (await readFile(`${folder}/cmdline`, 'utf8')).split('\0').filter(Boolean);
  const found = await camelIn(folder, args);
  return found
    ? [{ pid: Number(pid), name: nameIn(args), camel: found[1], folder: await readlink(`${folder}/cwd`) }]
    : [];
}

/** Other systems do not tell which JVMs have Camel, so all are listed. */
async function elsewhere(): Promise<JvmProcess[]> {
  const lines = (await runJdkTool('jps', ['-l'])).split(/\r?\n/);
  const all = lines.flatMap((line) => {
    const [, pid, name = ''] = /^(\d+) (.+)/.exec(line) ?? [];
    return pid === undefined ? [] : { pid: Number(pid), name: basename(name) };
  });
  return all.filter(({ name }) => !name.endsWith('jps.Jps'));
}

/** This user's Camel JVMs. */
export async function listJvms(): Promise<JvmProcess[]> {
  if (!existsSync('/proc/self/maps')) return elsewhere();
  const pids = (await readdir('/proc')).filter((name) => /^\d+$/.test(name));
  // A process may end while it is looked at.
  const found = await Promise.all(pids.map((pid) => onLinux(pid).catch(() => [])));
  return found.flat().sort((a, b) => a.pid - b.pid);
}
