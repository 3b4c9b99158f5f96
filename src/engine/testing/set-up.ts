import { readYaml } from '../../formats/yaml/document';
import { indexNodes } from '../../model/tree';
import { TraceStore } from '../../trace/store';
import { Engine } from '../engine';

function manualClock() {
  let now = Date.now();
  const timers = new Set<{ at: number; call: () => void }>();
  return {
    now: () => now,
    after(delay, call) {
      const timer = { at: now + delay, call };
      timers.add(timer);
      return () => timers.delete(timer);
    },
    advance(time) {
      now += time;
      for (const timer of [...timers]) if (timer.at <= now && timers.delete(timer)) timer.call();
    },
  };
}

/** An engine for routes in the YAML DSL, on a clock that stands still unless `host` has another. */
export async function setUp(routes: object[], host = {}, store = new TraceStore()) {
  const { nodes } = readYaml(JSON.stringify(routes));
  const clock = manualClock();
  const logs: string[] = [];
  const engine = await Engine.create([nodes], {
    placeholders: { properties: new Map(), environment: new Map() },
    clock,
    onTrace: (event) => store.add([event]),
    onLog: (_level, _logger, text) => logs.push(text),
    ...host,
  });
  const send = (uri, body: unknown = 'x', headers = {}, pattern = 'InOut') =>
    engine.send({ uri, body, pattern, headers: Object.entries(headers) });
  const all = [...indexNodes(nodes).values()].map(({ node }) => node);
  return {
    engine,
    clock,
    store,
    logs,
    send,
    kindOf: (id) => all.find((node) => node.id === id).kind,
    idOf: (kind, index = 0) => all.filter((node) => node.kind === kind)[index].id,
  };
}

export const from = (uri, ...steps) => ({ from: { uri, steps } });
export const log = { log: 'reached' };
/** Lets all that can run without the clock do so. */
export const settle = () => new Promise((resolve) => setImmediate(resolve));
