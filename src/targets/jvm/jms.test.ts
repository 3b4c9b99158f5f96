import { describe, expect, it } from 'vitest';
import { diagnose } from '../../trace/wire/diagnoses';
import { NO_REPLY } from '../../trace/wire/diagnoses/problems';
import { WireStore } from '../../trace/wire/store';
import { seenOf } from './seen';
import { TemporaryQueues } from './temporary-queues';

const event = (id, standard) => ({
  type: 'jms',
  at: 1_000_000,
  kind: 'TextMessage',
  properties: [],
  body: { type: 'String', text: id },
  standard: { JMSMessageID: id, JMSCorrelationID: 'c', JMSExpiration: 5000, JMSTimestamp: 1000, ...standard },
});
const request = event('ID:1', { JMSDestination: 'queue://a', JMSReplyTo: 'temp-queue://94' });
const kindsIn = (store) => diagnose(store, { now: 60_000, queues: [], seesAll: false }).map(({ kind }) => kind);

describe('what JVMs see of JMS', () => {
  it("pairs a reply that Artemis's client says came from an ordinary queue", () => {
    const queues = new TemporaryQueues();
    const store = new WireStore();
    const events = [request, event('ID:2', { JMSDestination: 'queue://94', JMSReplyTo: 'temp-queue://94' })];
    store.addFromJvm(
      events.map((one) => seenOf(queues.named(one))),
      ['ID:1'],
    );
    expect(store.conversations.map(({ replies }) => replies.length)).toEqual([1]);
  });

  it('keeps a message once that a watcher, its sender and its receiver all tell of', () => {
    const store = new WireStore();
    store.add([seenOf(request)]);
    store.addFromJvm([seenOf(request)], ['ID:1']);
    store.addFromJvm([seenOf(request)], []);
    store.add([seenOf(request)]);
    expect([store.messages.length, store.witnessOf(store.messages[0])]).toEqual([1, 'requester']);
  });

  it('takes silence for a lost reply only where the requester is attached', () => {
    const store = new WireStore();
    store.addFromJvm([seenOf(request)], []);
    expect(kindsIn(store)).toEqual([]);
    store.addFromJvm([seenOf(request)], ['ID:1']);
    expect(kindsIn(store)).toEqual([NO_REPLY.kind]);
  });
});
