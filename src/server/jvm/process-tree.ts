import { execFile, spawn, type ChildProcess } from 'node:child_process';
import { setTimeout as pause } from 'node:timers/promises';

/** Camel's 45 s for the exchanges in flight, and a little more. */
const GRACE_MS = 50_000;
const POLL_MS = 50;
const isWindows = process.platform === 'win32';

/** Its input closes when Signalbox ends, however that happens. A line says that there is nothing left to end. */
function watchOver(group: number): ChildProcess {
  const script = 'read done || kill -s TERM -- "-$0"';
  return spawn('sh', ['-c', script, String(group)], { detached: true, stdio: ['pipe', 'ignore', 'ignore'] });
}

/** A command line, with all the processes that it starts. */
export class ProcessTree {
  /** With the command's exit code, once nothing of it is left. */
  readonly ended: Promise<number>;
  readonly #child: ChildProcess;
  #isOver = false;

  constructor(command: string, folder: string, env: NodeJS.ProcessEnv, onOutput: (text: string) => void) {
    const child = spawn(command, {
      shell: true,
      cwd: folder,
      env,
      detached: !isWindows,
      stdio: ['ignore', 'pipe', 'pipe'],
    });
    this.#child = child;
    child.stdout.setEncoding('utf8').on('data', onOutput);
    child.stderr.setEncoding('utf8').on('data', onOutput);
    child.on('error', (error) => onOutput(`${error.message}\n`));
    const watcher = isWindows || child.pid === undefined ? undefined : watchOver(child.pid);
    watcher?.stdin?.on('error', () => undefined);
    // Its output closes when the last of its processes has ended.
    this.ended = new Promise((resolve) => {
      child.on('close', (code) => {
        this.#signal('SIGTERM');
        this.#isOver = true;
        watcher?.stdin?.end('\n');
        resolve(code ?? 1);
      });
    });
  }

  async stop(): Promise<void> {
    this.#signal('SIGTERM');
    const deadline = Date.now() + GRACE_MS;
    while (!this.#isOver && Date.now() < deadline) await pause(POLL_MS);
    this.#signal('SIGKILL');
  }

  #signal(signal: NodeJS.Signals): void {
    const { pid } = this.#child;
    if (pid === undefined || this.#isOver) return;
    if (isWindows) {
      if (this.#child.exitCode === null) execFile('taskkill', ['/pid', String(pid), '/t', '/f'], () => undefined);
      return;
    }
    try {
      process.kill(-pid, signal);
    } catch {
      // The last of the group has ended.
    }
  }
}
