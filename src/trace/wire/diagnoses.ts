import type { QueueInfo } from '../../messaging/admin/queues';
import { shortName } from './conversations';
import { propertiesOf, textOf, type SeenMessage } from './message';
import type { Conversation, WireStore } from './store';

const KINDS = {
  'no-consumer': ['Nothing consumes the queue', "Start the responder, or correct the queue's name on one side."],
  'no-reply': [
    'A consumer takes requests and does not reply',
    'Look for a failure in its log: a failed route sends no reply. Check it for disableReplyTo, and for a step that makes the exchange InOnly.',
  ],
  selector: [
    'The consumers take nothing, so their selector matches nothing',
    "Compare the selector with this message's headers. Names heed case, and a STOMP sender's numbers are text.",
  ],
  late: ['Replies come after their requests have expired', 'Raise requestTimeout, or make the responder faster.'],
  doubled: [
    'A request was answered twice',
    'Look for two subscribers on a topic, a redelivery after the reply, or a route that sends to JMSReplyTo by hand and also replies.',
  ],
  'wrong-queue': [
    'The reply went to another queue',
    "Remove replyTo from the responder's endpoint, so that it answers to JMSReplyTo.",
  ],
  'unknown-id': ['A reply has an id that no request has', "Have the responder copy the request's JMSCorrelationID."],
  conventions: ['The two ends correlate differently', 'Set useMessageIDAsCorrelationID alike on both.'],
  expired: ['Messages have expired when they arrive', "Put the sender's clock right, or set disableTimeToLive on it."],
  'reply-to-dropped': [
    'A request was passed on without its JMSReplyTo',
    'Pass it on as a request, or set preserveMessageQos on the endpoint that sends it.',
  ],
  'header-dropped': [
    'The reply lacks the header that selects it',
    'Have the responder copy that header, or stop using replyToDestinationSelectorName.',
  ],
  'text-as-bytes': [
    'Text is sent as bytes',
    'Set jmsMessageType=Text, or convert the body to a String. A STOMP client must leave out content-length.',
  ],
  'redelivery-loop': [
    'A message is delivered again and again',
    'Its consumer fails on it each time. Handle the failure, and limit the redeliveries.',
  ],
  'dead-letter': ['Messages became dead letters', 'Put the cause right, and then replay them from Destinations.'],
} as const;

export interface Diagnosis {
  readonly kind: keyof typeof KINDS;
  readonly title: string;
  readonly destination: string;
  /** Of the latest case. */
  readonly evidence: string;
  readonly message: SeenMessage;
  readonly fix: string;
  readonly count: number;
}

export interface Situation {
  readonly now: number;
  readonly queues: readonly QueueInfo[];
  /** Whether every reply would have been seen. Without that, a missing one proves nothing. */
  readonly seesAll: boolean;
}

/** How long a request with no time to live is waited for: Camel's default. */
const PATIENCE_MS = 20_000;
const STUCK_MS = 3000;
const LOOP_COUNT = 5;
/** Only so many of the newest are looked at. */
const WINDOW = 20_000;
const seconds = (time: number): string => `${(time / 1000).toFixed(1)} s`;
const sameBody = (a: SeenMessage, b: SeenMessage): boolean => textOf(a, 1000) === textOf(b, 1000);

type Report = (kind: Diagnosis['kind'], message: SeenMessage, evidence: string, destination?: string) => void;

function ofAnswered({ request, replies }: Conversation, report: Report): void {
  const [reply, second] = replies;
  if (!reply) return;
  const tell = (kind: Diagnosis['kind'], message: SeenMessage, evidence: string): void =>
    report(kind, message, evidence, request.destination);
  if (request.expiration > 0 && reply.at > request.expiration)
    tell(
      'late',
      reply,
      `The reply took ${seconds(reply.at - request.at)}, and its request lived for ${seconds(request.expiration - request.at)}.`,
    );
  if (second) tell('doubled', second, `${String(replies.length)} replies have the id ${reply.correlationId ?? ''}.`);
  if (request.correlationId !== undefined && reply.correlationId !== request.correlationId)
    tell(
      'conventions',
      reply,
      `The request has the correlation id ${request.correlationId}, and the reply has its message id.`,
    );
  const [mark] =
    [...propertiesOf(request)].find(
      ([name, value]) => value.startsWith('ID:') && name !== 'breadcrumbId' && !reply.names.includes(name),
    ) ?? [];
  if (mark !== undefined && !request.replyTo?.startsWith('temp-'))
    tell(
      'header-dropped',
      reply,
      `The request has the header "${mark}", and its reply on ${shortName(reply.destination)} does not.`,
    );
  if (request.bodyType === 'text' && reply.bodyType === 'bytes' && textOf(reply, 1000))
    tell('text-as-bytes', reply, 'The request was a TextMessage, and the reply is a BytesMessage that holds text.');
}

function ofUnanswered(
  request: SeenMessage,
  related: readonly SeenMessage[],
  strays: readonly SeenMessage[],
  queue: QueueInfo | undefined,
  report: Report,
): void {
  const passedOn = related.find((message) => message.at >= request.at);
  const stray = strays.findLast((message) => message.at >= request.at);
  if (passedOn && passedOn.replyTo === undefined && sameBody(passedOn, request)) {
    const lost = request.names.filter((name) => !passedOn.names.includes(name));
    report(
      'reply-to-dropped',
      passedOn,
      `It went on to ${shortName(passedOn.destination)} with no JMSReplyTo${lost.length > 0 ? `, and without ${lost.join(', ')}` : ''}.`,
      request.destination,
    );
  } else if (passedOn)
    report(
      'wrong-queue',
      passedOn,
      `The request asked for ${shortName(request.replyTo ?? '')}, and a message with its id went to ${shortName(passedOn.destination)}.`,
      request.destination,
    );
  else if (stray)
    report(
      'unknown-id',
      stray,
      `The request has the id ${request.correlationId ?? request.messageId}, and what came to its reply queue has ${stray.correlationId ?? 'none'}.`,
      request.destination,
    );
  else if (queue?.consumers === 0)
    report('no-consumer', request, `A request had no reply, and the broker counts no consumer on ${queue.name}.`);
  else
    report(
      'no-reply',
      request,
      `No reply came to ${shortName(request.replyTo ?? '')}. ${queue?.consumers === undefined ? 'The broker does not say whether the queue has consumers.' : `Consumers on the queue: ${String(queue.consumers)}.`}`,
    );
}

function ofDeadLetter(message: SeenMessage, origin: string, report: Report): void {
  const { frame, timestamp, at } = message;
  const cause = (frame.dlqDeliveryFailureCause ?? frame['x-first-death-reason'] ?? 'The broker gives no cause.')
    .replace(/^java\.lang\.Throwable: /, '')
    .slice(0, 300);
  report('dead-letter', message, `They are in ${shortName(message.destination)}. ${cause}`, origin);
  if (/exceeds redelivery policy/i.test(cause))
    report('redelivery-loop', message, cause.replace(/:RedeliveryPolicy.*/s, '.'), origin);
  const expiration = Number(frame.originalExpiration);
  if (expiration > 0 && at - expiration > 60_000 && timestamp < expiration)
    report('expired', message, `It expired ${seconds(at - expiration)} before it became a dead letter.`, origin);
}

const push = <T>(lists: Map<string, T[]>, key: string, item: T): void =>
  void (lists.get(key)?.push(item) ?? lists.set(key, [item]));

/** What is going wrong, from what a watcher saw and what the broker says of its queues. */
export function diagnose(store: WireStore, { now, queues, seesAll }: Situation): Diagnosis[] {
  const found = new Map<string, Diagnosis>();
  const report: Report = (kind, message, evidence, destination = message.destination) => {
    const key = `${kind} ${shortName(destination)}`;
    found.set(key, {
      kind,
      title: KINDS[kind][0],
      fix: KINDS[kind][1],
      destination,
      evidence,
      message,
      count: (found.get(key)?.count ?? 0) + 1,
    });
  };
  const [byId, unpaired, repeats, lastOn, texts] = [
    new Map<string, SeenMessage[]>(),
    new Map<string, SeenMessage[]>(),
    new Map<string, number>(),
    new Map<string, SeenMessage>(),
    new Set<string>(),
  ];
  for (const message of store.messages.slice(-WINDOW)) {
    const { destination, correlationId, origin, expiration, at, timestamp } = message;
    if (origin !== undefined && /DLQ|dead|Expiry/i.test(destination)) {
      ofDeadLetter(message, origin, report);
      continue;
    }
    lastOn.set(destination, message);
    if (expiration > 0 && expiration <= at && seesAll && expiration - timestamp >= 1000)
      report(
        'expired',
        message,
        `By this machine's clock it was sent ${seconds(at - timestamp)} before it came, and lived for ${seconds(expiration - timestamp)}.`,
      );
    if (message.bodyType === 'text') texts.add(destination);
    else if (
      message.bodyType === 'bytes' &&
      texts.has(destination) &&
      !store.conversationOf(message) &&
      textOf(message, 1000)
    )
      report('text-as-bytes', message, 'Others here are TextMessages, and this is a BytesMessage that holds text.');
    const again = `${destination} ${message.frame.breadcrumbId ?? correlationId ?? message.messageId} ${textOf(message, 200) ?? ''}`;
    if (
      !store.conversationOf(message)?.replies.length &&
      repeats.set(again, (repeats.get(again) ?? 0) + 1).get(again) === LOOP_COUNT
    )
      report('redelivery-loop', message, `The same message has come ${String(LOOP_COUNT)} times or more.`);
    if (store.conversationOf(message)) continue;
    push(unpaired, destination, message);
    if (correlationId !== undefined) push(byId, correlationId, message);
  }

  const queueAt = new Map(queues.map((queue) => [`queue://${queue.name}`, queue]));
  const isStuck = ({ consumers = 0, depth = 0, inFlight }: QueueInfo): boolean =>
    consumers > 0 && depth > 0 && inFlight === 0;
  for (const [destination, queue] of queueAt) {
    const last = lastOn.get(destination);
    if (last && isStuck(queue) && now - last.at > STUCK_MS && !store.conversationOf(last)?.replies.includes(last))
      report(
        'selector',
        last,
        `Waiting: ${String(queue.depth)}. Consumers: ${String(queue.consumers)}. Given to them: none.`,
      );
  }
  for (const conversation of store.conversations.slice(-WINDOW)) {
    const { request, replies } = conversation;
    ofAnswered(conversation, report);
    const isOverdue = now > (request.expiration > 0 ? request.expiration : request.at + PATIENCE_MS);
    if (
      replies.length > 0 ||
      !isOverdue ||
      !seesAll ||
      ['selector', 'expired'].some((kind) => found.has(`${kind} ${shortName(request.destination)}`))
    )
      continue;
    const related = [request.correlationId, request.messageId].flatMap((id) => byId.get(id ?? '') ?? []);
    const { passedOn } = conversation;
    // A request that was passed on whole is the next queue's to answer.
    const last = passedOn && sameBody(passedOn, request) ? passedOn : request;
    ofUnanswered(
      last,
      passedOn && last === request ? [passedOn] : related,
      unpaired.get(request.replyTo ?? '') ?? [],
      queueAt.get(last.destination),
      report,
    );
  }
  return [...found.values()].sort((a, b) => b.message.at - a.message.at);
}
