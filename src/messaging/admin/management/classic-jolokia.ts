import { selectorText } from '../../../expressions/selector';
import { Destination } from '../../destination';
import type { StoredMessage } from '../../jms-message';
import { plainSelector } from './classic-stomp';
import type { Jolokia } from './jolokia';
import { batchesOf, type QueueInfo, type Transfer } from './management';
import { noSuchQueue, typedProperties, withoutFrame, type PropertyTables } from './stored';

// ActiveMQ Classic's MBeans.

const BROKER = 'org.apache.activemq:type=Broker,brokerName=*';
const QUEUES = `${BROKER},destinationType=Queue,destinationName=*`;
const TEXT = 'java.lang.String';
const BATCH = 200;

interface Counts {
  readonly Name: string;
  readonly QueueSize: number;
  readonly ConsumerCount: number;
  readonly InFlightCount: number;
  readonly EnqueueCount: number;
  readonly DequeueCount: number;
}

interface Described extends PropertyTables {
  readonly JMSMessageID: string;
  readonly JMSCorrelationID: string | null;
  readonly JMSReplyTo: string | null;
  readonly JMSType: string | null;
  readonly JMSDeliveryMode: string;
  readonly JMSPriority: number;
  readonly JMSExpiration: number | string;
  readonly JMSTimestamp: string;
  readonly JMSRedelivered: boolean;
  readonly JMSXGroupID: string | null;
  readonly OriginalDestination: string | null;
  readonly Text?: string;
  readonly BodyLength?: number;
  readonly BodyPreview?: readonly number[];
  readonly ContentMap?: string;
}

function contentOf({
  Text,
  BodyLength,
  BodyPreview = [],
  ContentMap,
}: Described): Pick<StoredMessage, 'body' | 'kind' | 'lacks'> {
  if (Text !== undefined) return { kind: 'TextMessage', body: Text };
  if (ContentMap !== undefined)
    return { kind: 'MapMessage', body: ContentMap, lacks: 'The broker shows a map as text, without its types.' };
  if (BodyLength === undefined)
    return {
      body: '',
      lacks: 'It is an ObjectMessage, a StreamMessage or a Message with no body. The broker does not show which.',
    };
  const lacks =
    BodyLength > BodyPreview.length ? `Only the first bytes of ${String(BodyLength)} are shown.` : undefined;
  return { kind: 'BytesMessage', body: Uint8Array.from(BodyPreview), lacks };
}

function originOf({ OriginalDestination: origin }: Described): Destination | undefined {
  // With mirrored queues, the copy of an expired message becomes the dead letter.
  return origin ? Destination.parse(origin.replace('topic://VirtualTopic.Mirror.', 'queue://')) : undefined;
}

function messageOf(described: Described, queue: string): StoredMessage {
  const { properties, types } = typedProperties(described);
  if (described.JMSXGroupID) properties.set('JMSXGroupID', described.JMSXGroupID);
  return withoutFrame({
    ...contentOf(described),
    properties,
    types,
    destination: new Destination('queue', queue),
    messageId: described.JMSMessageID,
    correlationId: described.JMSCorrelationID ?? undefined,
    replyTo: described.JMSReplyTo ? Destination.parse(described.JMSReplyTo) : undefined,
    type: described.JMSType || undefined,
    priority: described.JMSPriority,
    persistent: described.JMSDeliveryMode === 'PERSISTENT',
    expiration: Number(described.JMSExpiration),
    timestamp: new Date(described.JMSTimestamp).getTime(),
    redelivered: described.JMSRedelivered,
    origin: originOf(described),
  });
}

export class ClassicBeans {
  constructor(private readonly jolokia: Jolokia) {}

  async queues(): Promise<QueueInfo[]> {
    const [counts, consumers] = await Promise.all([
      this.jolokia.read<Counts>(QUEUES, [
        'Name',
        'QueueSize',
        'ConsumerCount',
        'InFlightCount',
        'EnqueueCount',
        'DequeueCount',
      ]),
      this.jolokia.read<{ DestinationName: string; Selector: string | null }>(`${QUEUES},endpoint=Consumer,*`, [
        'DestinationName',
        'Selector',
      ]),
    ]);
    return counts.map(([, queue]) => {
      const own = consumers.filter(([, { DestinationName }]) => DestinationName === queue.Name);
      const selectors = own.flatMap(([, { Selector }]) => (Selector ? plainSelector(Selector) : []));
      return {
        name: queue.Name,
        depth: queue.QueueSize,
        consumers: queue.ConsumerCount,
        inFlight: queue.InFlightCount,
        enqueued: queue.EnqueueCount,
        dequeued: queue.DequeueCount,
        ...(selectors.length > 0 && { selectors }),
      };
    });
  }

  async topics(): Promise<string[]> {
    const topics = await this.jolokia.read<{ Name: string }>(`${BROKER},destinationType=Topic,destinationName=*`, [
      'Name',
    ]);
    return topics.map(([, { Name }]) => Name);
  }

  /** At most `maxBrowsePageSize`, which is 400 unless the broker sets it. */
  async firstMessages(queue: string): Promise<StoredMessage[]> {
    const described = (await this.jolokia.call(await this.#beanOf(queue), 'browse()')) as Described[] | null;
    return (described ?? []).map((one) => messageOf(one, queue));
  }

  /** Without those that have gone. */
  async messages(queue: string, ids: readonly string[]): Promise<StoredMessage[]> {
    const bean = await this.#beanOf(queue);
    const messages: StoredMessage[] = [];
    for (const batch of batchesOf(ids, BATCH)) {
      const described = await this.jolokia.callEach(
        bean,
        `getMessage(${TEXT})`,
        batch.map((id) => [id]),
      );
      messages.push(...described.flatMap((one) => (one ? messageOf(one as Described, queue) : [])));
    }
    return messages;
  }

  async transfer({ from, ids, to, onDone }: Transfer): Promise<void> {
    const bean = await this.#beanOf(from);
    const operation = to === undefined ? `removeMatchingMessages(${TEXT}` : `moveMatchingMessagesTo(${TEXT},${TEXT}`;
    for (const batch of batchesOf(ids, BATCH)) {
      const selector = `JMSMessageID IN (${batch.map(selectorText).join()})`;
      const args = to === undefined ? [selector] : [selector, to];
      // With a limit the broker stops once it has them all, but also looks no further than its first page.
      const nearHead = (await this.jolokia.call(bean, `${operation},int)`, ...args, batch.length)) as number;
      const behind =
        nearHead < batch.length ? ((await this.jolokia.call(bean, `${operation})`, ...args)) as number) : 0;
      onDone(nearHead + behind);
    }
  }

  /** The broker changes some characters of a name for its MBean, so it is looked up. */
  async #beanOf(queue: string): Promise<string> {
    const all = await this.jolokia.read<{ Name: string }>(QUEUES, ['Name']);
    const [bean] = all.find(([, { Name }]) => Name === queue) ?? [];
    if (bean === undefined) throw noSuchQueue(queue, { queues: all.map(([, { Name }]) => ({ name: Name })) });
    return bean;
  }
}
