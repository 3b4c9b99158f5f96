import type { Problem } from './diagnosis';

// What can be wrong. Several checks may find the same.

export const NO_CONSUMER: Problem = {
  kind: 'no-consumer',
  title: 'Nothing consumes the queue',
  fix: "Start the responder, or correct the queue's name on one side.",
};

export const NO_REPLY: Problem = {
  kind: 'no-reply',
  title: 'A consumer takes requests and does not reply',
  fix: 'Look for a failure in its log: a failed route sends no reply. Check it for disableReplyTo, and for a step that makes the exchange InOnly.',
};

export const SELECTOR: Problem = {
  kind: 'selector',
  title: 'The consumers take nothing, so their selector matches nothing',
  fix: "Compare the selector with this message's headers. Names heed case, and a STOMP sender's numbers are text.",
};

export const LATE: Problem = {
  kind: 'late',
  title: 'Replies come after their requests have expired',
  fix: 'Raise requestTimeout, or make the responder faster.',
};

export const DOUBLED: Problem = {
  kind: 'doubled',
  title: 'A request was answered twice',
  fix: 'Look for two subscribers on a topic, a redelivery after the reply, or a route that sends to JMSReplyTo by hand and also replies.',
};

export const WRONG_QUEUE: Problem = {
  kind: 'wrong-queue',
  title: 'The reply went to another queue',
  fix: "Remove replyTo from the responder's endpoint, so that it answers to JMSReplyTo.",
};

export const UNKNOWN_ID: Problem = {
  kind: 'unknown-id',
  title: 'A reply has an id that no request has',
  fix: "Have the responder copy the request's JMSCorrelationID.",
};

export const CONVENTIONS: Problem = {
  kind: 'conventions',
  title: 'The two ends correlate differently',
  fix: 'Set useMessageIDAsCorrelationID alike on both.',
};

export const EXPIRED: Problem = {
  kind: 'expired',
  title: 'Messages have expired when they arrive',
  fix: "Put the sender's clock right, or set disableTimeToLive on it.",
};

export const REPLY_TO_DROPPED: Problem = {
  kind: 'reply-to-dropped',
  title: 'A request was passed on without its JMSReplyTo',
  fix: 'Pass it on as a request, or set preserveMessageQos on the endpoint that sends it.',
};

export const HEADER_DROPPED: Problem = {
  kind: 'header-dropped',
  title: 'The reply lacks the header that selects it',
  fix: 'Have the responder copy that header, or stop using replyToDestinationSelectorName.',
};

export const TEXT_AS_BYTES: Problem = {
  kind: 'text-as-bytes',
  title: 'Text is sent as bytes',
  fix: 'Set jmsMessageType=Text, or convert the body to a String. A STOMP client must leave out content-length.',
};

export const REDELIVERY_LOOP: Problem = {
  kind: 'redelivery-loop',
  title: 'A message is delivered again and again',
  fix: 'Its consumer fails on it each time. Handle the failure, and limit the redeliveries.',
};

export const DEAD_LETTER: Problem = {
  kind: 'dead-letter',
  title: 'Messages became dead letters',
  fix: 'Put the cause right, and then replay them under Queues.',
};
