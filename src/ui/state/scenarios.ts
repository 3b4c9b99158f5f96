import { create } from 'zustand';
import { folderOf, joinPath } from '../../project/paths';
import type { StandIn } from '../../project/settings';
import { readScenario, writeScenario } from '../../scenario/file';
import { scenarioOf } from '../../scenario/from-trace';
import type { Difference } from '../../scenario/run';
import type { ExchangeRecord } from '../../trace/records';
import { messageOf } from '../kit/notices';
import { filesToRunWith, programOf } from './run/program';
import { useRun } from './run/run';
import { entrancesOf } from './run/sample';
import { callWorker } from '../../worker/client';
import { standInsFor } from './stand-ins';
import { showPanel } from './views';
import { addFile, load } from './workspace/files';
import { fileWith, isDrawn, useSettings, useWorkspace } from './workspace/store';
import { loadAll } from './workspace/whole-project';

export const useResults = create<{ byPath: ReadonlyMap<string, readonly Difference[] | 'running'> }>(() => ({
  byPath: new Map(),
}));

async function differencesOf(path: string): Promise<Difference[]> {
  await loadAll();
  await load(path);
  const scenario = readScenario(useWorkspace.getState().files.get(path)?.text ?? '');
  const paths = scenario.routes.map((name) => joinPath(folderOf(path), name));
  for (const route of paths) {
    await load(route);
    if (useWorkspace.getState().files.get(route)?.error) throw new Error(`${route} has an error.`);
  }
  return callWorker('runScenario', scenario, await programOf(paths, path));
}

export async function runScenarios(paths: readonly string[]): Promise<void> {
  const show = (path: string, result: readonly Difference[] | 'running'): void =>
    useResults.setState(({ byPath }) => ({ byPath: new Map(byPath).set(path, result) }));
  for (const path of paths) show(path, 'running');
  for (const path of paths)
    show(
      path,
      await differencesOf(path).catch((error: unknown) => [
        { what: 'Scenario', expected: 'It can be read', actual: messageOf(error) },
      ]),
    );
}

/** The engine has to do without the application's Java, so what that did becomes the scenario's stand-ins. */
async function setUpFor(
  exchange: ExchangeRecord,
): Promise<{ routes: readonly string[]; standIns: Record<string, StandIn> }> {
  const own = useSettings.getState().settings.standIns ?? {};
  if (exchange.jvm === undefined) return { routes: useRun.getState().running, standIns: own };
  const hops = exchange.entries.filter((entry) => entry.type === 'hop');
  const paths = new Set([exchange.node ?? [], hops.map(({ node }) => node)].flat().map((node) => fileWith(node)?.path));
  const routes = new Set<string>();
  for (const path of paths) {
    if (path === undefined || isDrawn(path))
      throw new Error('A scenario needs the source of each route that the exchange passed.');
    for (const file of await filesToRunWith(path, false)) routes.add(file);
  }
  if (routes.size === 0) throw new Error('That exchange passed no route. Choose the one that a route received.');
  return { routes: [...routes], standIns: { ...own, ...(await standInsFor(hops)) } };
}

/** Saves it in the project's own folder, and runs it, which shows at once whether it repeats. */
export async function saveScenario(exchange: ExchangeRecord): Promise<void> {
  const { project, files } = useWorkspace.getState();
  const { routes, standIns } = await setUpFor(exchange);
  const consumed = routes.flatMap((path) => entrancesOf(files.get(path)));
  const scenario = scenarioOf(exchange, routes, standIns, consumed);
  const stem = (exchange.route ?? exchange.endpoint.replace(/.*[:/]/, '')).replace(/[^\w-]+/g, '-') || 'exchange';
  let path = `${stem}.scenario.yaml`;
  for (let count = 2; project?.files.includes(path); count++) path = `${stem}-${String(count)}.scenario.yaml`;
  await addFile(path, writeScenario(scenario), false);
  showPanel('scenarios');
  await runScenarios([path]);
}
