// Ten steps in one thread, beside Camel when it has warmed up.
import { join } from 'node:path';
import { askCamel } from '../interop/support/maven';
import { temporaryFolder } from '../interop/support/process';
import { readYaml } from '../src/formats/yaml/document';
import { built, median, report } from './measure';

const [{ Engine }, { TraceStore }] = [await built('src/engine/engine.ts'), await built('src/trace/store.ts')];

const [COUNT, ROUNDS] = [100_000, 9];
const three = (n) => [
  { setHeader: { name: `h${n}`, simple: '${body}' } },
  { setBody: { simple: `\${header.h${n}}.` } },
  { log: { message: 'Got ${body}', loggingLevel: 'DEBUG' } },
];
const choice = { choice: { when: [{ simple: "${header.h1} == 'x'", steps: three(3) }] } };
const text = JSON.stringify([{ from: { uri: 'direct:a', steps: [...three(1), ...three(2), choice] } }]);

async function rate(onTrace?) {
  const engine = await Engine.create([readYaml(text).nodes], {
    placeholders: { properties: new Map(), environment: new Map() },
    onTrace,
  });
  await engine.start();
  const rates = [];
  while (rates.length < ROUNDS) {
    const start = performance.now();
    for (let count = 0; count < COUNT; count++)
      if ((await engine.send({ uri: 'direct:a', pattern: 'InOut', body: 'x', headers: [] })).body !== 'x...')
        throw new Error('A wrong reply');
    rates.push((COUNT * 1000) / (performance.now() - start));
  }
  return median(rates);
}

const camel = median(
  askCamel('TenSteps', {
    args: [join(temporaryFolder({ 'a.yaml': text }), 'a.yaml'), String(COUNT), String(ROUNDS * 2)],
  }).slice(ROUNDS),
);
report('Ten steps in process', 'a second', await rate(), 'Camel', camel);
let events = [];
report(
  'The same, making trace events',
  'a second',
  await rate((event) => events.push(event) > 100 && (events = [])),
  'Camel',
  camel,
);
const store = new TraceStore();
report(
  'The same, and storing them in the same thread',
  'a second',
  await rate((event) => events.push(event) > 100 && store.add(events.splice(0))),
  'Camel',
  camel,
);
