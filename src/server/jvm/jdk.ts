import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, join } from 'node:path';

const NO_JDK =
  'Real Camel needs a JDK, 8 or newer, and no javac was found in JAVA_HOME or on the PATH. ' +
  'Install one, such as Eclipse Temurin or the package default-jdk-headless.';

const programIn = (folder: string, name: string): string =>
  join(folder, process.platform === 'win32' ? `${name}.exe` : name);

/** A program of the user's JDK. */
export function jdkTool(name: string): string {
  const { JAVA_HOME: home, PATH: path = '' } = process.env;
  const folders = [...(home ? [join(home, 'bin')] : []), ...path.split(delimiter).filter(Boolean)];
  const folder = folders.find((one) => existsSync(programIn(one, 'javac')));
  if (folder === undefined) throw new Error(NO_JDK);
  return programIn(folder, name);
}

/** Gives what it printed, and rejects with that where it fails. */
export function runJdkTool(name: string, args: readonly string[]): Promise<string> {
  // The user's options are for their applications.
  const env = { ...process.env, JAVA_TOOL_OPTIONS: undefined };
  return new Promise((resolve, reject) => {
    execFile(jdkTool(name), args, { env }, (error, stdout, stderr) =>
      error ? reject(new Error(stderr.trim() || error.message)) : resolve(stdout),
    );
  });
}

/** For what Signalbox builds, and can build again. */
export function cacheFolder(): string {
  const { SIGNALBOX_CACHE: own, XDG_CACHE_HOME: common, LOCALAPPDATA: onWindows } = process.env;
  return own ?? join(common ?? onWindows ?? join(homedir(), '.cache'), 'signalbox');
}
