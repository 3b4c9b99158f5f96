import { spawn, spawnSync, type SpawnOptions } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

const cleanups = new Set<() => void>();

/** Ends the processes and removes the folders that tests have left. */
export function cleanUp() {
  for (const cleanup of [...cleanups].reverse()) cleanup();
  cleanups.clear();
}
process.once('exit', cleanUp);

/** A child process whose output can be waited for. It does not outlive the tests. */
export function startProcess(command: string, args: string[], options: SpawnOptions = {}) {
  const child = spawn(command, args, { ...options, stdio: ['ignore', 'pipe', 'pipe'] });
  const kill = (signal: NodeJS.Signals = 'SIGKILL') => {
    if (options.detached && child.pid && !ended) process.kill(-child.pid, signal);
    else child.kill(signal);
  };
  cleanups.add(kill);
  const output = { stdout: '', stderr: '' };
  child.stdout.setEncoding('utf8').on('data', (text) => (output.stdout += text));
  child.stderr.setEncoding('utf8').on('data', (text) => (output.stderr += text));
  child.on('error', (error) => (output.stderr += error.message));
  let ended = false;
  const exited = new Promise<number | null>((resolve) => child.on('close', resolve)).finally(() => (ended = true));

  return {
    output,
    pid: child.pid,
    signal: (signal: NodeJS.Signals) => child.kill(signal),
    exited,
    async waitFor(pattern: RegExp) {
      for (const deadline = Date.now() + 80_000; ; await new Promise((resolve) => setTimeout(resolve, 25))) {
        const match = pattern.exec(output.stdout) ?? pattern.exec(output.stderr);
        if (match) return match;
        if (ended || Date.now() > deadline) {
          kill();
          throw new Error(`${command} never printed ${pattern}:\n${output.stdout}\n${output.stderr}`);
        }
      }
    },
    stop(signal: NodeJS.Signals = 'SIGKILL') {
      kill(signal);
      return exited;
    },
  };
}

/** One that has ended stays listed, as a zombie, until init gets round to it. */
export const isAlive = (pid: number) =>
  /^[^Z]/.test(spawnSync('ps', ['-o', 'stat=', '-p', String(pid)], { encoding: 'utf8' }).stdout.trim());

// Below the range that the system gives to outgoing connections, one of which could take a port before its server does.
const PORTS = { first: 10_000, count: 22_000 };
let nextPort = Math.floor(Math.random() * PORTS.count);

export async function freePort(): Promise<number> {
  const port = PORTS.first + (nextPort++ % PORTS.count);
  const isFree = await new Promise((resolve) => {
    const server = createServer().on('error', () => resolve(false));
    server.listen(port, '127.0.0.1', () => server.close(() => resolve(true)));
  });
  return isFree ? port : freePort();
}

export const freePorts = (count: number) => Promise.all(Array.from({ length: count }, freePort));

export function temporaryFolder(files: Record<string, string | Uint8Array> = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'signalbox-'));
  cleanups.add(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}
