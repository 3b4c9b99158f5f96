import { afterAll, beforeAll, expect, it } from 'vitest';
import { stringify } from 'yaml';
import { from } from '../src/engine/testing/set-up';
import { listQueues } from '../src/messaging/admin/queues';
import { watch } from '../src/messaging/admin/watch';
import { Destination } from '../src/messaging/destination';
import { diagnose } from '../src/trace/wire/diagnoses';
import { seenMessage } from '../src/trace/wire/message';
import { WireStore } from '../src/trace/wire/store';
import { MIRRORED, startActiveMq } from './support/activemq';
import { startCamel } from './support/camel';
import { connectTo, eventually } from '../src/testing/jms-contract';
import { temporaryFolder } from '../src/testing/process';
import { stompClient } from '../src/testing/stomp-client';

// Real Camel is both requester and responder. Only the wrong clock is a STOMP client's.

const answer = { setBody: { constant: 'answer' } };
const fail = { throwException: { exceptionType: 'java.io.IOException', message: 'no' } };
const oneWay = (uri) => ({ to: { uri, pattern: 'InOnly' } });
const byHand = [{ setHeader: { name: 'CamelJmsDestination', header: 'JMSReplyTo' } }, oneWay('jms:any')];

/** For each queue: what is diagnosed, the options of its requester, and those of its responder with its steps. */
const CASES = {
  healthy: [[], '', '', answer],
  healthyShared: [[], 'replyTo=shared&receiveTimeout=100', '', answer],
  healthyById: [[], 'useMessageIDAsCorrelationID=true', 'useMessageIDAsCorrelationID=true', answer],
  healthyNested: [[], '', '', oneWay('jms:audit'), { to: 'jms:healthy' }],
  healthyRelayed: [[], '', 'disableReplyTo=true', oneWay('jms:healthy?preserveMessageQos=true')],
  nobody: [['no-consumer'], ''],
  silent: [['no-reply'], '', '', fail],
  picky: [['selector'], '', "selector=colour='none'", answer],
  slow: [['late'], '', '', { delay: { constant: '7000' } }],
  twice: [['doubled'], '', '', answer, ...byHand],
  misdirected: [['wrong-queue'], '', 'replyTo=elsewhere', answer],
  forgetful: [
    ['unknown-id'],
    '',
    'disableReplyTo=true',
    answer,
    { setHeader: { name: 'JMSCorrelationID', constant: 'own' } },
    ...byHand,
  ],
  mixed: [['conventions'], '', 'useMessageIDAsCorrelationID=true', answer],
  forwarding: [['reply-to-dropped'], '', 'disableReplyTo=true', oneWay('jms:onward')],
  tidy: [
    ['header-dropped'],
    'replyTo=marked&replyToDestinationSelectorName=node',
    '',
    { removeHeader: { name: 'node' } },
  ],
  binary: [['text-as-bytes'], '', 'jmsMessageType=Bytes', answer],
};

let activeMq, camel, connection;
const store = new WireStore();
const kindsAt = async (queue) => {
  const found = diagnose(store, { now: Date.now(), queues: (await listQueues(connection)).queues, seesAll: true });
  return found
    .filter(({ destination }) => destination === `queue://${queue}`)
    .map(({ kind }) => kind)
    .sort();
};

beforeAll(async () => {
  activeMq = await startActiveMq({ additions: MIRRORED });
  const routes = Object.entries(CASES).flatMap(([queue, [kinds, asking, answering, ...steps]]) => [
    from(`jms:ask.${queue}`, {
      to: {
        uri: `jms:${queue}?requestTimeout=${kinds.length > 0 ? (queue === 'picky' ? 600 : 5) : 60}s&${asking}`.replace(
          /&$/,
          '',
        ),
        pattern: 'InOut',
      },
    }),
    ...(steps.length > 0 ? [from(`jms:${queue}?${answering}`, ...steps)] : []),
  ]);
  const others = [from('jms:poison?transacted=true', fail), from('jms:skewed', answer)];
  camel = await startCamel(
    activeMq.openWireUrl,
    temporaryFolder({ 'a.yaml': stringify([...routes, ...others], { aliasDuplicateObjects: false }) }),
    ['a.yaml'],
  );
  connection = await connectTo(activeMq.url, { readOnly: true });
  const watching = await watch(connection, new Destination('queue', '>'), (message) =>
    store.add([seenMessage(message, Date.now())]),
  );
  const client = await stompClient(activeMq.url);
  await client.send('/queue/poison', 'x', { persistent: 'true' });
  const behind = Date.now() - 600_000;
  await client.send('/queue/skewed', 'x', {
    persistent: 'true',
    timestamp: String(behind),
    expires: String(behind + 20_000),
  });
  for (const queue of Object.keys(CASES)) await client.send(`/queue/ask.${queue}`, 'question');
  return () => watching.stop();
});
afterAll(() => Promise.all([connection?.close(), camel?.stop(), activeMq?.stop()]));

const faults = [
  ...Object.entries(CASES).flatMap(([queue, [kinds]]) => (kinds.length > 0 ? [[queue, kinds]] : [])),
  ['poison', ['dead-letter', 'redelivery-loop']],
  ['skewed', ['dead-letter', 'expired']],
];

it.each(faults)('%s is diagnosed as %j', (queue, kinds) =>
  eventually(async () =>
    (await kindsAt(queue)).filter((kind) => kinds.includes(kind) || kind !== 'dead-letter'),
  ).toEqual(kinds),
);

it('healthy traffic raises nothing', async () => {
  const healthy = Object.keys(CASES).filter((queue) => queue.startsWith('healthy'));
  await eventually(
    () =>
      store.conversations.filter(
        ({ request, replies }) => request.destination.includes('healthy') && replies.length === 1,
      ).length,
  ).toBe(healthy.length + 1);
  for (const queue of [...healthy, 'audit', 'shared']) expect(await kindsAt(queue), queue).toEqual([]);
});
