import { expect, it } from 'vitest';
import { listQueues } from '../../src/messaging/admin/queues';
import { watch } from '../../src/messaging/admin/watch';
import { Destination } from '../../src/messaging/destination';
import { diagnose } from '../../src/trace/wire/diagnoses';
import { seenMessage } from '../../src/trace/wire/message';
import { WireStore } from '../../src/trace/wire/store';
import { startCamel } from './camel';
import { connectTo, eventually } from '../../src/testing/jms-contract';
import { temporaryFolder } from '../../src/testing/process';

const answer = { setBody: { constant: 'answer' } };
const asks = (name: string, uri: string) => ({
  from: {
    uri: `timer:${name}?repeatCount=1&delay=1500`,
    steps: [{ setBody: { constant: 'question' } }, { to: { uri, pattern: 'InOut' } }],
  },
});
const WAIT = 'requestTimeout=10m&receiveTimeout=100';

/** Real Camel is requester and responder. */
const ROUTES = [
  { from: { uri: 'jms:lost.quotes', steps: [answer] } },
  asks('healthy', `jms:lost.quotes?${WAIT}&replyTo=lost.fine`),
  asks('misspelt', `jms:lost.qoutes?${WAIT}`),
  { from: { uri: 'jms:lost.misdirected?replyTo=lost.elsewhere', steps: [answer] } },
  asks('misdirected', `jms:lost.misdirected?${WAIT}`),
  {
    from: {
      uri: 'jms:lost.forgetful?disableReplyTo=true',
      steps: [
        answer,
        { setHeader: { name: 'JMSCorrelationID', constant: 'own' } },
        { to: { uri: 'jms:lost.shared', pattern: 'InOnly' } },
      ],
    },
  },
  asks('forgetful', `jms:lost.forgetful?${WAIT}&replyTo=lost.shared`),
  {
    from: {
      uri: 'timer:bytes?repeatCount=1',
      steps: [{ setBody: { constant: '{"a":1}' } }, { to: 'jms:lost.bytes?jmsMessageType=Bytes' }],
    },
  },
];

async function diagnosesWith(url: string, settings: object) {
  const connection = await connectTo(url, { ...settings, readOnly: true });
  const store = new WireStore();
  const watching = await watch(connection, new Destination('queue', 'lost.>'), (message) =>
    store.add([seenMessage(message, Date.now())]),
  );
  const found = async () => {
    const { queues } = await listQueues(connection);
    const all = diagnose(store, { now: Date.now(), queues, seesAll: false, waiting: new Set(watching.waiting()) });
    return Object.fromEntries(all.map(({ kind, destination, evidence }) => [`${kind} ${destination}`, evidence]));
  };
  return { found, stop: () => watching.stop().then(() => connection.close()) };
}

/** `showsBytes` says whether the broker shows bodies with no management address. */
export function lostRepliesContract(broker, camelUrlOf: () => string, { showsBytes }) {
  it('three lost replies are explained, with and without a management address', { timeout: 180_000 }, async () => {
    const camel = await startCamel(camelUrlOf(), temporaryFolder({ 'a.yaml': JSON.stringify(ROUTES) }), ['a.yaml']);
    for (const management of [broker.management, undefined]) {
      const { found, stop } = await diagnosesWith(broker.url, { ...broker.settings, management });
      await eventually(found).toEqual({
        'no-consumer queue://lost.qoutes': expect.stringContaining('There is one on lost.quotes'),
        'wrong-queue queue://lost.elsewhere': expect.stringContaining('which nothing consumes'),
        'unknown-id queue://lost.shared': expect.stringContaining('A reply with the id own waits'),
        ...((management || showsBytes) && {
          'text-as-bytes queue://lost.bytes': expect.stringContaining('holds text'),
        }),
      });
      await stop();
    }
    await camel.stop();
  });
}
