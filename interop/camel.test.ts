import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { parse, stringify } from 'yaml';
import { startActiveMq } from './support/activemq';
import { startCamel } from './support/camel';
import { temporaryFolder } from './support/process';
import { runToEnd, startRoutes } from './support/signalbox';
import { stompClient, type RawFrame } from './support/stomp-client';

// No emoji here: ActiveMQ 5.17 and Camel's newer OpenWire client encode them differently, whoever sends them.
const scenarios = parse(readFileSync(new URL('scenarios.yaml', import.meta.url), 'utf8'));

/** Each side also answers requests, saying which Java type their body had, and makes one request of the other. */
const mixedPair = (side: string) => [
  { from: { uri: `jms:${side}.headers`, steps: [{ transform: { simple: '${header.type} ${header.priority}' } }] } },
  {
    from: {
      uri: `jms:${side}.responder`,
      steps: [{ transform: { simple: `${side} got \${body is 'String' ? 'text' : 'bytes'} \${body}` } }],
    },
  },
  {
    from: {
      uri: `jms:${side}.requester`,
      steps: [
        { to: `jms:${side === 'camel' ? 'signalbox' : 'camel'}.responder` },
        { transform: { simple: "${body is 'String' ? 'text' : 'bytes'}: ${body}" } },
      ],
    },
  },
];

function projectFor(side: string) {
  const files = scenarios.map(({ from, steps, routes = [] }, index) => {
    const main = steps
      ? [{ route: { id: '{{me}}', from: { uri: `jms:{{me}}${from ? `?${from}` : ''}`, steps } } }]
      : [];
    const text = stringify([...main, ...routes])
      .replaceAll('{{out}}', 'jms:{{me}}.out')
      .replaceAll('{{me}}', `${side}${index}`);
    return [`${index}.yaml`, text];
  });
  files.push(['mixed.yaml', stringify(mixedPair(side))]);
  const properties = 'word = caf\\u00e9  \nnested: {{word}}s';
  return [
    temporaryFolder({ ...Object.fromEntries(files), 'application.properties': properties }),
    files.map(([name]) => name),
  ] as const;
}

let activeMq;
const runners = {};
beforeAll(async () => {
  activeMq = await startActiveMq();
  runners.camel = await startCamel(activeMq.openWireUrl, ...projectFor('camel'));
  runners.signalbox = await startRoutes(activeMq.url, ...projectFor('signalbox'));
});
afterAll(() => Promise.all([...Object.values(runners), activeMq].map((process) => process?.stop())));

/** A frame without what differs from run to run. */
function observed({ headers, text }: RawFrame) {
  const { timestamp, expires, ...rest } = headers;
  const stable = JSON.stringify({ ...rest, text })
    .replace(/ID:[\w.:-]+/g, 'ID')
    .replace(/Camel-[\dA-F-]+/g, 'Camel-ID');
  return {
    ...JSON.parse(stable),
    livesSeconds: expires === '0' ? 'for ever' : Math.ceil((Number(expires) - Number(timestamp) - 100) / 2000) * 2,
  };
}

async function play(side: string, index: number) {
  const { send = [], outs = 0, logs = 0, replies = send.filter(({ oneWay }) => !oneWay).length } = scenarios[index];
  const me = `${side}${index}`;
  const client = await stompClient(activeMq.url);
  await client.subscribe('/temp-queue/r');
  await client.subscribe(`/queue/${me}.out`);
  for (const { body = 'x', bytes, oneWay, ...headers } of send) {
    await client.send(`/queue/${me}`, bytes ? Buffer.from(bytes) : body, {
      ...headers,
      ...(!oneWay && { 'reply-to': '/temp-queue/r' }),
    });
  }
  const take = async (destination, count) => {
    const frames = [];
    while (frames.length < count) frames.push(observed(await client.receive(destination)));
    return frames;
  };
  const [answers, forwarded] = [await take('/temp-queue/r', replies), await take(`/queue/${me}.out`, outs)];
  const logged = () => {
    const { stdout, stderr } = runners[side].output;
    return [...(stdout + stderr).matchAll(new RegExp(`(INFO|WARN|ERROR) +${me}(?::| -) (.*)`, 'g'))].map(
      ([, level, text]) => `${level} ${text}`,
    );
  };
  await expect.poll(logged, { timeout: 20_000 }).toHaveLength(logs);
  await client.close();
  const byText = (a, b) => a.text.localeCompare(b.text);
  return JSON.parse(
    JSON.stringify({ answers, forwarded: forwarded.sort(byText), logged: logged() }).replaceAll(me, 'me'),
  );
}

describe('Signalbox does what Camel does', () => {
  it.each(scenarios.map(({ name }, index) => [name, index]))('%s', async (_, index) => {
    const camel = await play('camel', index);
    const answers = camel.answers.map((answer) => ({ ...answer, ...scenarios[index].signalboxAdds }));
    expect(await play('signalbox', index)).toEqual({ ...camel, answers });
  });
});

describe('Signalbox and Camel answer each other, with text as TextMessage', () => {
  const request = async (queue) =>
    (await runToEnd(['send', `jms:${queue}`, '--body', 'Zoë 日本', '--request', '--broker', activeMq.url])).stdout;

  it('Camel asks a Signalbox route', async () => {
    expect(await request('camel.requester')).toBe('text: signalbox got text Zoë 日本\n');
  });
  it('a Signalbox route asks Camel', async () => {
    expect(await request('signalbox.requester')).toBe('text: camel got text Zoë 日本\n');
  });
  it('headers with names that STOMP reserves reach a Camel route', async () => {
    const headers = ['--header', 'type=gold', '--header', 'priority=high'];
    const { stdout, stderr } = await runToEnd([
      'send',
      'jms:camel.headers',
      '--body',
      'x',
      ...headers,
      '--request',
      '--broker',
      activeMq.url,
    ]);
    expect(stdout).toBe('gold high\n');
    expect(stderr).toContain('"type" travels as "Type"');
  });
});
