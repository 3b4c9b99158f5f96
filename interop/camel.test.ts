import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { stringify } from 'yaml';
import { startActiveMq } from './support/activemq';
import { startCamel } from './support/camel';
import { play, projectFor, scenarios as all } from './support/scenarios';
import { runToEnd, startRoutes, startSandbox } from '../src/testing/signalbox';
import { stompClient } from '../src/testing/stomp-client';

// No emoji here: ActiveMQ 5.17 and Camel's newer OpenWire client encode them differently, whoever sends them.

/** SCENARIOS=text starts only those with that in their names. */
const scenarios = all.filter(({ group, name }) => new RegExp(process.env.SCENARIOS ?? '').test(`${group} ${name}`));

const STYLES = {
  temporary: '',
  shared: 'replyTo=SIDE.shared&receiveTimeout=100',
  exclusive: 'replyTo=SIDE.exclusive&replyToType=Exclusive',
};
const BODIES = { text: '${body}', bytes: '${bodyAs(byte[])}', map: '${map(name,${body},size,${body.length()})}' };
const KIND = "${body is 'String' ? 'text' : 'other'}";

/** Each side answers requests with the body that it got, and makes requests of the other in every style. */
const mixedPair = (side: string, other: string) => [
  { from: { uri: `jms:${side}.headers`, steps: [{ transform: { simple: '${header.type} ${header.priority}' } }] } },
  { from: { uri: `jms:${side}.responder`, steps: [{ setHeader: { name: 'seen', simple: `${side} got ${KIND}` } }] } },
  ...Object.entries(STYLES).map(([style, options]) => ({
    from: {
      uri: `direct:${side}.${style}`,
      steps: [{ to: `jms:${other}.responder?${options.replace('SIDE', side)}` }],
    },
  })),
  ...Object.entries(BODIES).map(([kind, simple]) => ({
    from: {
      uri: `jms:${side}.${kind}`,
      steps: [
        { setBody: { simple } },
        { toD: `direct:${side}.\${header.style}` },
        {
          transform: {
            simple: `\${header.seen}, and back came ${KIND} ${kind === 'map' ? '${body[name]} ${body[size]}' : '${body}'}`,
          },
        },
      ],
    },
  })),
];

let activeMq, sandbox;
const runners = {};
beforeAll(async () => {
  [activeMq, sandbox] = await Promise.all([startActiveMq(), startSandbox()]);
  const project = (side, other) => projectFor(side, scenarios, { 'mixed.yaml': stringify(mixedPair(side, other)) });
  runners.camel = await startCamel(activeMq.openWireUrl, ...project('camel', 'signalbox'));
  runners.signalbox = await startRoutes(activeMq.url, ...project('signalbox', 'camel'));
  runners.sandbox = await startRoutes(
    sandbox.url,
    ...projectFor(
      'sandboxed',
      scenarios.filter(({ row }) => row),
    ),
  );
});
afterAll(async () => {
  await Promise.all(Object.values(runners).map((runner) => runner.stop()));
  await Promise.all([activeMq?.stop(), sandbox?.stop()]);
});

describe('Signalbox does what Camel does', () => {
  it.concurrent.for(scenarios)('$group: $name', async (scenario, { expect }) => {
    const [camel, signalbox, sandboxed] = await Promise.all([
      play(scenario, 'camel', activeMq.url, runners.camel.output),
      play(scenario, 'signalbox', activeMq.url, runners.signalbox.output),
      scenario.row && play(scenario, 'sandboxed', sandbox.url, runners.sandbox.output),
    ]);
    const expected = { ...camel, answers: camel.answers.map((answer) => ({ ...answer, ...scenario.signalboxAdds })) };
    expect(signalbox).toEqual(expected);
    if (sandboxed) expect(sandboxed, 'on the sandbox').toEqual(expected);
  });
});

describe('Signalbox and Camel answer each other', () => {
  const pairs = [
    ['camel', 'signalbox'],
    ['signalbox', 'camel'],
  ].flatMap(([side, other]) =>
    Object.keys(STYLES).flatMap((style) => Object.keys(BODIES).map((kind) => ({ side, other, style, kind }))),
  );

  it.each(pairs)('$side asks with $kind over a $style reply queue', async ({ side, other, style, kind }) => {
    const client = await stompClient(activeMq.url);
    await client.subscribe('/temp-queue/r');
    await client.send(`/queue/${side}.${kind}`, 'Zoë 日本', { style, 'reply-to': '/temp-queue/r' });
    const type = kind === 'text' ? 'text' : 'other';
    expect((await client.receive('/temp-queue/r')).text).toBe(
      `${other} got ${type}, and back came ${type} Zoë 日本${kind === 'map' ? ' 6' : ''}`,
    );
    await client.close();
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
