import type { QueueInfo } from '../../../messaging/admin/management/management';
import type { SeenMessage } from '../message';
import type { WireStore } from '../store';

export const KINDS = {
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
  /** The ids of the messages that lay in their queues at the last look, where those are looked into. */
  readonly waiting?: ReadonlySet<string>;
}

/** What a check is given. */
export interface Evidence extends Situation {
  readonly store: WireStore;
  /** The newest that are no dead letters, oldest first. */
  readonly messages: readonly SeenMessage[];
  readonly deadLetters: readonly SeenMessage[];
  readonly queueAt: (destination: string) => QueueInfo | undefined;
  /** Whether an earlier check has found that. */
  readonly hasFound: (kind: Diagnosis['kind'], destination: string) => boolean;
}

export type Report = (kind: Diagnosis['kind'], message: SeenMessage, evidence: string, destination?: string) => void;

export type Check = (evidence: Evidence, report: Report) => void;

/** Only so many of the newest messages are looked at. */
export const WINDOW = 20_000;
/** A message that has waited so long is not merely on its way. */
export const STUCK_MS = 3000;

export const seconds = (time: number): string => `${(time / 1000).toFixed(1)} s`;
