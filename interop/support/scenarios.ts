import { readdirSync, readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'vitest';
import { parse, stringify } from 'yaml';
import { temporaryFolder } from '../../src/testing/process';
import { stompClient, type RawFrame } from '../../src/testing/stomp-client';

// Plays what interop/scenarios/README.md describes.

const folder = new URL('../scenarios/', import.meta.url);
export const scenarios = readdirSync(folder)
  .filter((name) => name.endsWith('.yaml'))
  .flatMap((file) =>
    parse(readFileSync(new URL(file, folder), 'utf8')).map((scenario) => ({
      ...scenario,
      group: file.replace('.yaml', ''),
    })),
  )
  .map((scenario, index) => ({ ...scenario, index }));

const DEAD_LETTERS = '/queue/ActiveMQ.DLQ';
const END = 'the call has ended';
const nameOf = (side: string, { index }) => `${side}${String(index).padStart(3, '0')}`;
const filledIn = (text: string, me: string) => text.replaceAll('{{out}}', 'jms:{{me}}.out').replaceAll('{{me}}', me);
const withLogs = (routes) =>
  JSON.parse(JSON.stringify(routes), (_, value) =>
    value?.say === undefined ? value : { log: { logName: '{{me}}', message: value.say } },
  );

const caller = {
  from: {
    uri: 'jms:{{me}}',
    steps: [
      { onCompletion: { steps: [{ say: END }] } },
      {
        doTry: {
          steps: [{ to: 'direct:{{me}}' }],
          doCatch: [
            { exception: ['java.lang.Throwable'], steps: [{ setBody: { simple: 'threw ${exception.class.name}' } }] },
          ],
        },
      },
      { removeHeaders: { pattern: 'JMS*' } },
      { convertBodyTo: { type: 'String' } },
    ],
  },
};

/** A folder with the routes of the scenarios, under names of one side's own, and the files to run. */
export function projectFor(side: string, chosen, more: Record<string, string> = {}) {
  const [routeFiles, others] = [{ ...more }, { 'application.properties': 'word = caf\\u00e9  \nnested: {{word}}s' }];
  for (const scenario of chosen) {
    const { from, steps, calls, route, routes = [], files = {} } = scenario;
    const me = nameOf(side, scenario);
    const uri = calls ? 'direct:{{me}}' : `jms:{{me}}${from ? `?${from}` : ''}`;
    const main = (steps ?? calls) ? [{ route: { id: '{{me}}', ...route, from: { uri, steps: steps ?? calls } } }] : [];
    const write = (definitions) => filledIn(stringify(withLogs(definitions), { aliasDuplicateObjects: false }), me);
    routeFiles[`${me}.yaml`] = write([...routes, ...main]);
    if (calls) routeFiles[`${me}-caller.yaml`] = write([caller]);
    for (const [name, text] of Object.entries(files)) others[filledIn(name, me)] = text;
  }
  return [temporaryFolder({ ...routeFiles, ...others }), Object.keys(routeFiles)] as const;
}

/** A frame without what differs from run to run. */
function observed({ headers, text }: RawFrame) {
  const { timestamp, expires, ...rest } = headers;
  // Of a dead letter, docs/jms.md says why these differ.
  if (rest.destination === DEAD_LETTERS)
    for (const name of ['dlqDeliveryFailureCause', 'transformation']) Reflect.deleteProperty(rest, name);
  const lives = Number(expires) - Number(timestamp);
  return {
    ...rest,
    text,
    lives: expires === '0' ? 'for ever' : lives < 6000 ? 'briefly' : `${Math.round(lives / 10_000) * 10} s`,
  };
}

export async function play(scenario, side: string, brokerUrl: string, output: { stdout: string; stderr: string }) {
  const me = nameOf(side, scenario);
  const {
    steps,
    calls,
    send = (steps ?? calls) ? ['x'] : [],
    respond = [],
    inTurn = Boolean(calls),
    outs = 0,
    deadLetters = 0,
    logs,
    inOrder,
    anyOrder,
  } = JSON.parse(filledIn(JSON.stringify(scenario), me));
  const messages = send.map((message) => (typeof message === 'string' ? { body: message } : message));
  const replies = scenario.replies ?? messages.filter(({ oneWay }) => !oneWay).length;
  const client = await stompClient(brokerUrl);
  const [replyQueue, outQueue, deadQueue] = ['/temp-queue/r', `/queue/${me}.out`, DEAD_LETTERS];
  for (const queue of [replyQueue, outQueue]) await client.subscribe(queue);
  if (deadLetters) await client.subscribe(deadQueue, { selector: `owner = '${me}'` });

  const lines = () =>
    [
      ...(output.stdout + output.stderr).matchAll(
        new RegExp(`(INFO|WARN|ERROR) +${me}(?::| -) (?!Failed delivery)(.*)`, 'g'),
      ),
    ].map(([, level, text]) => `${level} ${text}`);
  const until = async (isDone: () => boolean) => {
    for (const deadline = Date.now() + 40_000; !isDone(); await sleep(20))
      if (Date.now() > deadline) throw new Error(`${side} did not log all that it should:\n${lines().join('\n')}`);
  };
  const take = async (queue: string, count: number, each?: (frame: RawFrame) => Promise<void>) => {
    const frames = [];
    while (frames.length < count) {
      const frame = await client.receive(queue);
      await each?.(frame);
      frames.push(observed(frame));
    }
    return frames;
  };
  const answer = async ({ headers: asked }: RawFrame) => {
    for (const { body, to = asked['reply-to'], ...headers } of JSON.parse(
      JSON.stringify(respond).replace(/\$([\w-]+)/g, (_, name) => asked[name]),
    ))
      await client.send(to, body, headers);
  };
  const ask = async () => {
    const answers = [];
    for (const { body = 'x', bytes, oneWay, to = `/queue/${me}`, ...headers } of messages) {
      await client.send(to, bytes ? Buffer.from(bytes) : body, {
        ...(!oneWay && { 'reply-to': replyQueue }),
        ...(deadLetters && { owner: me }),
        ...headers,
      });
      if (inTurn && !oneWay) answers.push(...(await take(replyQueue, 1)));
      if (calls) await until(() => lines().filter((line) => line.endsWith(END)).length >= answers.length);
    }
    return [...answers, ...(await take(replyQueue, replies - answers.length))];
  };
  const [answers, forwarded, dead] = await Promise.all([
    ask(),
    take(outQueue, outs, answer),
    take(deadQueue, deadLetters),
  ]).catch((cause) => {
    const said = (output.stdout + output.stderr).split('\n').filter((line) => line.includes(me) && line.length < 1000);
    throw new Error(`${side} did not send all that it should:\n${said.slice(-5).join('\n')}`, { cause });
  });
  const logged = () => lines().filter((line) => !line.endsWith(END));
  if (logs) await until(() => logged().length >= logs);
  await sleep(150);
  await client.close();
  expect(client.unread.map(observed), `${side} sent no more`).toEqual([]);
  if (logs ?? !calls) expect(logged(), `${side} logged no more`).toHaveLength(logs ?? 0);

  const stable = (seen) =>
    JSON.parse(
      JSON.stringify(seen)
        .replaceAll(me, 'me')
        .replace(/ID:[\w.:-]+/g, 'ID')
        .replace(/Camel-[\dA-F-]+/g, 'Camel-ID'),
    );
  const keyOf = (frame) => JSON.stringify(Object.entries(frame).sort());
  const arranged = (frames, keepsOrder) =>
    keepsOrder ? stable(frames) : stable(frames).sort((a, b) => (a.text + keyOf(a)).localeCompare(b.text + keyOf(b)));
  return {
    answers: arranged(answers, inOrder ?? inTurn),
    forwarded: arranged(forwarded, inOrder),
    dead: arranged(dead, false),
    logged: anyOrder ? stable(logged()).sort() : stable(logged()),
  };
}
