// What the agent costs an application, and how soon it shows something.
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { argumentsFor, STARTED } from '../interop/support/applications';
import { startActiveMq } from '../interop/support/activemq';
import { javaArguments } from '../interop/support/maven';
import { startProcess, temporaryFolder } from '../src/testing/process';
import { signalbox } from '../src/testing/signalbox';
import { stompClient } from '../src/testing/stomp-client';
import { built, medians, report } from './measure';
import { TEN_STEPS } from './ten-steps';

const { attachTo } = await built('src/server/jvm/attach.ts');
const { JvmTarget } = await built('src/targets/jvm/jvm-target.ts');

const WARM_UP_MS = 10_000;
/** For a comparison within one JVM, which must not still be getting faster. */
const SETTLED_MS = 25_000;
const MEASURED_MS = 4000;
const TURNS = 5;
const routes = join(temporaryFolder({ 'a.yaml': TEN_STEPS }), 'a.yaml');

async function busyJvm(...options: string[]) {
  const jvm = startProcess('java', [...options, ...javaArguments('camel', 'Busy'), routes]);
  await jvm.waitFor(/Asked/);
  const sample = () => [...jvm.output.stdout.matchAll(/Asked (\d+) by (\d+)\n/g)].at(-1).slice(1).map(Number);
  return { ...jvm, sample };
}

/** A second, once warmed up. `sample` gives a count, and its time in microseconds. */
async function rate(sample: () => number[], warmUp = WARM_UP_MS) {
  await pause(warmUp);
  const [before, start] = sample();
  await pause(MEASURED_MS);
  const [after, end] = sample();
  return ((after - before) * 1e6) / (end - start);
}

async function attached(pid: number) {
  const target = new JvmTarget(() => []);
  let whole = 0;
  target.onEvent(({ events = [] }) => {
    for (const { type, level } of events) whole += Number(type === 'exchange-finished') - Number(level === 'WARN');
  });
  const jvm = target.add(await attachTo(pid), { isTracing: true, isAllowed: false, perSecond: 0 });
  await jvm.joined;
  return { jvm, count: () => whole };
}

// Both in one JVM, since one differs from the next by more than the agent could cost.
const pairs = [];
while (pairs.length < TURNS) {
  const busy = await busyJvm();
  const alone = await rate(busy.sample, SETTLED_MS);
  const { jvm } = await attached(busy.pid);
  await pause(1000);
  await jvm.trace(false);
  pairs.push({ alone, off: await rate(busy.sample, SETTLED_MS) });
  await busy.stop();
}
const { alone, off } = pairs.sort((a, b) => a.off / a.alone - b.off / b.alone)[TURNS >> 1];
const ratios = pairs.map((pair) => (pair.off / pair.alone).toFixed(2)).join(', ');
report('Ten steps with the agent attached, after tracing is turned off', 'a second', off, 'Alone', alone, ratios);

async function withBacklogTracer() {
  const busy = await busyJvm('-Dcamel.trace.enabled=true');
  return rate(busy.sample).finally(() => busy.stop());
}

async function withAgent() {
  const busy = await busyJvm();
  const { count } = await attached(busy.pid);
  return rate(() => [count(), performance.now() * 1000]).finally(() => busy.stop());
}

const [backlog, traced] = await medians([withBacklogTracer, withAgent], TURNS);
report('The same, with every step traced and read', 'a second', traced, "With Camel's BacklogTracer", backlog);

const broker = await startActiveMq();
const client = await stompClient(broker.url);
const traffic = setInterval(
  () => client.write('SEND', { destination: '/queue/stock', expires: String(Date.now() + 100) }, 'tea'),
  10,
);
const start = async (name) => {
  const jvm = startProcess('java', argumentsFor(name), { env: { ...process.env, BROKER_URL: broker.openWireUrl } });
  await jvm.waitFor(STARTED);
  return jvm;
};
for (const [name, title] of [
  ['main4', 'Camel Main'],
  ['boot', 'Spring Boot'],
]) {
  let jvm = await start(name);
  const restart = async () => {
    const begun = performance.now();
    await jvm.stop('SIGTERM');
    jvm = await start(name);
    return performance.now() - begun;
  };
  const attach = async () => {
    await pause(3000);
    const begun = performance.now();
    const printing = signalbox(['attach', String(jvm.pid)]);
    await printing.waitFor(/body: tea/);
    const took = performance.now() - begun;
    await printing.stop('SIGINT');
    return took;
  };
  const [restarting, attaching] = await medians([restart, attach], TURNS);
  report(
    `\`signalbox attach\` to ${title}, until the first step is printed`,
    'ms',
    attaching,
    'Restarting it',
    restarting,
  );
  await jvm.stop();
}
clearInterval(traffic);
await client.close();
await broker.stop();
