// Starts each module under a folder in the engine, on the sandbox, and prints what keeps a route from running:
//   npx tsx scripts/survey-projects.ts DIR
// No timer fires and no file or port is touched. A key that the project lacks gets a value, and code a stand-in.
import { Broker } from '../src/broker/broker';
import { memorySocket } from '../src/broker/memory-socket';
import { isProblem, OpenProject } from '../src/cli/project';
import { Applications } from '../src/engine/applications';
import type { Finding } from '../src/engine/findings';
import { BrokerConnection } from '../src/messaging/broker-connection';
import type { Application } from '../src/project/application';

const MAX_ROUNDS = 20;

/** A value that will do wherever a key of that name is likely to stand. */
function valueFor(key: string): string {
  if (/(endpoint|uri|url|from|input|output|^in|^out)$/i.test(key)) return `seda:${key.replace(/\W/g, '')}`;
  return /enable|startup/i.test(key) ? 'true' : '1000';
}

async function blockersOf(application: Application): Promise<{ blockers: string[]; asked: number; routes: number }> {
  const broker = new Broker();
  const quiet = { state: () => undefined, warning: () => undefined };
  const connection = await BrokerConnection.open({ url: 'stomp://sandbox' }, () => memorySocket(broker), quiet);
  const overrides = new Map<string, string>();
  const create = (): Promise<Applications> =>
    Applications.create([{ ...application, placeholders: { ...application.placeholders, overrides } }], {
      isPassive: true,
      connectionTo: () => Promise.resolve(connection),
    });
  let running = await create();
  for (let round = 0; round < MAX_ROUNDS && running.findings.some(({ missing }) => missing); round++) {
    for (const { missing } of running.findings) if (missing) overrides.set(missing, valueFor(missing));
    running = await create();
  }
  const failures = await running.start();
  await running.stop(0);
  await connection.close();
  const blocks = ({ kind, standIn, isOutside }: Finding): boolean =>
    kind === 'invalid' || (kind === 'unsupported' && standIn === undefined && !isOutside);
  const reasons = running.findings
    .filter(blocks)
    .map(({ isClash, message }) => (isClash ? 'Alternatives clash.' : message));
  const blockers = [...new Set([...reasons, ...failures.map(({ error }) => error.message)])];
  const standIns = running.findings.flatMap(({ standIn }) => standIn ?? []);
  for (const key of new Set(standIns.map((name) => name.replace(/:.*/s, '')))) uses.set(key, (uses.get(key) ?? 0) + 1);
  return { blockers, asked: overrides.size, routes: running.routes.length };
}

const uses = new Map<string, number>();
const open = await OpenProject.open(process.argv.slice(2), {}, {});
const results = open.routePaths.map((path) => open.tryRoutes(path));
const files = results.flatMap((file) => (isProblem(file) || !open.project.isActive(file.path) ? [] : file));
const totals = { modules: 0, started: 0, askedForValues: 0 };
for (const application of open.project.applicationsOf(files)) {
  const { blockers, asked, routes } = await blockersOf(application);
  if (routes === 0 && blockers.length === 0) continue;
  totals.modules++;
  totals.started += Number(blockers.length === 0);
  totals.askedForValues += Number(asked > 0);
  for (const blocker of blockers) console.log(`${application.folder}: ${blocker}`);
}
console.log('Modules with a stand-in, by its kind:', Object.fromEntries([...uses].sort(([, a], [, b]) => b - a)));
console.log(totals);
