// A trial is one route file and some messages for `direct:in`. It is played on Camel and on the engine, with no broker.
import { spawn } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join, relative } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import { Engine } from '../../src/engine/engine';
import { Linter } from '../../src/lint';
import { SourceError } from '../../src/model/source';
import { inMemory, readCatalog } from '../../src/project/testing/in-memory';
import { filesUnder } from '../../src/server/route-files';
import { toText } from '../../src/values/convert';
import { javaArguments } from './maven';

export interface Trial {
  file: string;
  text: string;
  send?: { body: string | null; headers?: Record<string, string>; pattern?: 'InOnly' | 'InOut' }[];
  /** Other files, by their paths from the working folder. */
  files?: Record<string, string>;
  /** The files under it are compared when the trial is over. */
  folder?: string;
  /** How many lines of the log to wait for, where no message sets the routes going. */
  says?: number;
  /** Asks Camel which step it has put inside which. */
  outline?: true;
  /** The file is a Spring context, and Spring starts it. */
  spring?: boolean;
}

/** They hold ids, times or paths of the machine. */
const UNSTABLE_HEADER = /^(breadcrumbId|CamelMessageTimestamp|CamelFile(LastModified|AbsolutePath))$/;

/** docs/engine.md says why Signalbox has only the parent class of these. */
const OF_JQ = /^net\.thisptr\..*/;

const newFolder = () => realpathSync(mkdtempSync(join(tmpdir(), 'signalbox-trial-')));

function writeFiles(folder: string, { files = {} }: Trial) {
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text, path.includes('latin1') ? 'latin1' : 'utf8');
  }
}

function filesLeft(root: string, { folder }: Trial) {
  if (folder === undefined) return {};
  const entries = readdirSync(root, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const paths = entries.map((entry) => relative(root, join(entry.parentPath, entry.name))).sort();
  const own = paths.filter((path) => path.startsWith(`${folder}/`));
  return { files: Object.fromEntries(own.map((path) => [path, readFileSync(join(root, path), 'latin1')])) };
}

/** Saxon on the class path changes how Camel reads and writes XML, and few projects have it. */
const withoutSaxon = (argument: string) =>
  argument
    .split(delimiter)
    .filter((entry) => !/saxon[^/\\]*\.jar$/i.test(entry))
    .join(delimiter);

/** One JVM, which plays one trial at a time. Its working folder is on its class path. */
export function startPlayer({ saxon = false } = {}) {
  const cwd = newFolder();
  const command = javaArguments('camel', 'Play', [cwd]).map((argument) => (saxon ? argument : withoutSaxon(argument)));
  const jvm = spawn('java', command, { cwd, stdio: ['pipe', 'pipe', 'inherit'] });
  const lines = createInterface({ input: jvm.stdout })[Symbol.asyncIterator]();
  return {
    async play(trial: Trial) {
      writeFiles(cwd, trial);
      jvm.stdin.write(`${JSON.stringify(trial)}\n`);
      const { value, done } = await lines.next();
      if (done) throw new Error(`Camel ended at this trial:\n${trial.text}`);
      const outcome = { ...JSON.parse(value), ...filesLeft(cwd, trial) };
      for (const name of readdirSync(cwd)) rmSync(join(cwd, name), { recursive: true });
      return outcome;
    },
    stop() {
      jvm.stdin.end();
      rmSync(cwd, { recursive: true });
    },
  };
}

export type Player = ReturnType<typeof startPlayer>;

function answerOf({ failure, body, headers }) {
  if (failure) return { failure: failure.chain.map(({ javaType }) => javaType).reverse(), why: failure.message };
  return {
    body: toText(body),
    headers: Object.fromEntries([...headers].map(([name, value]) => [name, toText(value)])),
  };
}

async function run(engine: Engine, trial: Trial, said: string[]) {
  await engine.start();
  const answers = [];
  for (const { body, headers = {}, pattern = 'InOut' } of trial.send ?? [])
    answers.push(answerOf(await engine.send({ uri: 'direct:in', body, pattern, headers: Object.entries(headers) })));
  for (const end = Date.now() + 10_000; said.length < (trial.says ?? 0) && Date.now() < end;) await sleep(20);
  await engine.stop(2000);
  return answers;
}

export async function findingsIn({ file, text, files }: Trial) {
  const { project, nodesOf } = await inMemory({ ...files, [file]: text });
  try {
    const described = project.describe({ path: file, nodes: nodesOf(file) });
    return await new Linter([described], readCatalog).findingsOf(described);
  } catch (error) {
    if (error instanceof SourceError) return [{ kind: 'invalid', message: error.message }];
    throw error;
  }
}

/** The errors of `check`. */
export const errorsIn = async (trial: Trial): Promise<string[]> =>
  (await findingsIn(trial)).filter(({ kind }) => kind === 'invalid').map(({ message }) => message);

async function engineFor({ file, text, files }: Trial, host: object) {
  const { project, nodesOf } = await inMemory({ ...files, [file]: text });
  const { nodes, context, resources } = project.describe({ path: file, nodes: nodesOf(file) });
  return Engine.create([nodes], { ...context, resources, ...host });
}

/** `marks` is what the user is told, before Run or in the log, that Signalbox cannot do as Camel does. */
export async function playHere(trial: Trial) {
  const refused = await errorsIn(trial);
  if (refused.length > 0) return { refused, marks: [] };
  const folder = newFolder();
  writeFiles(folder, trial);
  const said: string[] = [];
  const doubts: string[] = [];
  const onLog = (_level, logger, text) => {
    if (logger === 'said') said.push(text);
    if (logger === 'signalbox' && text.includes('Camel may do otherwise')) doubts.push(text);
  };
  const engine = await engineFor(trial, { files: filesUnder(folder), onLog });
  const marks = engine.findings.filter(({ kind }) => kind === 'unsupported').map(({ message }) => message);
  const answers = await run(engine, trial, said);
  const left = filesLeft(folder, trial);
  rmSync(folder, { recursive: true });
  return { answers, said, marks: [...marks, ...doubts], ...left };
}

/** What must be the same on both. */
export function comparable({ refused, hung, answers, said, files }) {
  if (refused || hung) return refused ? 'refused' : 'hung';
  const stable = ({ failure, body, headers = {} }) =>
    failure
      ? { failure: failure.map((type) => type.replace(OF_JQ, 'jq')) }
      : { body, headers: Object.fromEntries(Object.entries(headers).filter(([name]) => !UNSTABLE_HEADER.test(name))) };
  return { answers: answers.map(stable), said, files };
}

/** Both outcomes. One that differs with no mark is `silent`. */
export async function playOnBoth(player: Player, trial: Trial) {
  const [camel, here] = await Promise.all([player.play(trial), playHere(trial)]);
  const agrees = isDeepStrictEqual(comparable(camel), comparable(here));
  if (camel.hung) return { trial, camel, here, verdict: 'unanswered' };
  const difference = here.marks.length > 0 ? 'marked' : 'silent';
  return { trial, camel, here, verdict: agrees ? 'agrees' : difference };
}
