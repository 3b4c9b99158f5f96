// Ten steps in one thread, beside Camel when it has warmed up.
import { join } from 'node:path';
import { askCamel } from '../interop/support/maven';
import { temporaryFolder } from '../src/testing/process';
import { readYaml } from '../src/formats/yaml/document';
import { built, median, medians, report } from './measure';
import { TEN_STEPS } from './ten-steps';

const { TraceStore } = await built('src/trace/store.ts');

const [COUNT, ROUNDS, TURNS] = [100_000, 5, 5];

/** With a copy of the engine to itself: a process traces or does not, and V8 compiles for what it has seen. */
async function running(onTrace?, count = COUNT) {
  const { Engine } = await built('src/engine/engine.ts');
  const engine = await Engine.create([readYaml(TEN_STEPS).nodes], {
    placeholders: { properties: new Map(), environment: new Map() },
    onTrace,
  });
  await engine.start();
  return async () => {
    const rates = [];
    while (rates.length < ROUNDS) {
      const start = performance.now();
      for (let sent = 0; sent < count; sent++)
        if ((await engine.send({ uri: 'direct:a', pattern: 'InOut', body: 'x', headers: [] })).body !== 'x...')
          throw new Error('A wrong reply');
      rates.push((count * 1000) / (performance.now() - start));
    }
    return median(rates);
  };
}

const routes = join(temporaryFolder({ 'a.yaml': TEN_STEPS }), 'a.yaml');
const WARM_UP = 9;
const inCamel = () =>
  median(askCamel('TenSteps', { args: [routes, String(COUNT), String(WARM_UP + ROUNDS)] }).slice(WARM_UP));
let events = [];
const store = new TraceStore();
const [camel, plain, traced, stored] = await medians(
  [
    inCamel,
    await running(),
    await running((event) => events.push(event) > 100 && (events = [])),
    await running((event) => events.push(event) > 100 && store.add(events.splice(0)), COUNT / 5),
  ],
  TURNS,
);
report('Ten steps in process', 'a second', plain, 'Camel', camel);
report('The same, making trace events', 'a second', traced, 'Camel', camel);
report('The same, and storing them in the same thread', 'a second', stored, 'Camel', camel);
