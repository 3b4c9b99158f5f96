import { Engine, exchangeOf } from '../../engine/engine';
import type { EngineHost } from '../../engine/host';
import { lint } from '../../lint';
import { topologyOf } from '../../lint/topology';
import { runScenario } from '../../scenario/run';
import { traceValue } from '../../trace/snapshot';
import type { Program, WorkerApi } from '../run/protocol';

export const hostOf = ({
  properties,
  settings,
}: Omit<Program, 'files'>): Pick<EngineHost, 'placeholders' | 'settings'> => ({
  placeholders: { properties, environment: new Map() },
  settings,
});

const catalog = new Map<string, Promise<unknown>>();

function readCatalog(path: string): Promise<unknown> {
  // The worker's own script lies in assets/.
  const content =
    catalog.get(path) ??
    fetch(location.href.replace(/assets\/[^/]*$/, `catalog/${path}.json`)).then(
      (response): unknown => (response.ok ? response.json() : undefined),
      () => void catalog.delete(path),
    );
  catalog.set(path, content);
  return content;
}

/** None of these touches what is running. */
export const checking: Pick<WorkerApi, 'check' | 'lint' | 'topology' | 'preview' | 'runScenario'> = {
  check: async (program) => (await Engine.create(program.files, hostOf(program))).findings,
  lint: ({ files: [file = [], ...neighbours], ...rest }) => lint(file, neighbours, hostOf(rest), readCatalog),
  topology: (files, properties) => topologyOf(files, hostOf({ properties, settings: {} }).placeholders),
  runScenario: (scenario, program) => runScenario(scenario, program.files, hostOf(program)),
  async preview(node, isCondition, sample, program) {
    const engine = await Engine.create([[{ ...node, children: [] }]], hostOf(program));
    const source = node.expression ?? { language: 'simple', text: '', options: {} };
    return traceValue(
      (isCondition ? engine.condition(source) : engine.expression(source))(exchangeOf('InOut', sample)),
    );
  },
};
