import { shortName } from '../conversations';
import { propertiesOf, textOf, type SeenMessage } from '../message';
import { check, seconds, WINDOW, type Problem } from './diagnosis';
import { CONVENTIONS, DOUBLED, HEADER_DROPPED, LATE, TEXT_AS_BYTES } from './problems';

// What can be wrong with a reply that came. Each gives its evidence, or undefined.

type Fault = (request: SeenMessage, reply: SeenMessage) => string | undefined;

const late: Fault = ({ at, expiration }, reply) =>
  expiration > 0 && reply.at > expiration
    ? `The reply took ${seconds(reply.at - at)}, and its request lived for ${seconds(expiration - at)}.`
    : undefined;

const conventions: Fault = ({ correlationId }, reply) =>
  correlationId !== undefined && reply.correlationId !== correlationId
    ? `The request has the correlation id ${correlationId}, and the reply has its message id.`
    : undefined;

const headerDropped: Fault = (request, reply) => {
  if (request.replyTo?.startsWith('temp-')) return undefined;
  const marks = [...propertiesOf(request)].filter(
    ([name, value]) => value.startsWith('ID:') && name !== 'breadcrumbId',
  );
  const [name] = marks.find(([mark]) => !reply.names.includes(mark)) ?? [];
  return name && `The request has the header "${name}", and its reply on ${shortName(reply.destination)} does not.`;
};

const textAsBytes: Fault = (request, reply) =>
  request.bodyType === 'text' && reply.bodyType === 'bytes' && reply.lacks === undefined && textOf(reply, 1000)
    ? 'The request was a TextMessage, and the reply is a BytesMessage that holds text.'
    : undefined;

const FAULTS: readonly (readonly [Problem, Fault])[] = [
  [LATE, late],
  [CONVENTIONS, conventions],
  [HEADER_DROPPED, headerDropped],
  [TEXT_AS_BYTES, textAsBytes],
];

export const answered = check(({ store }, report) => {
  for (const { request, replies } of store.conversations.slice(-WINDOW)) {
    const [reply, second] = replies;
    if (!reply) continue;
    if (second)
      report(
        DOUBLED,
        second,
        `${String(replies.length)} replies have the id ${reply.correlationId ?? ''}.`,
        request.destination,
      );
    for (const [problem, fault] of FAULTS) {
      const evidence = fault(request, reply);
      if (evidence) report(problem, reply, evidence, request.destination);
    }
  }
});
