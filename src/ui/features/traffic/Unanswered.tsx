import type { ReactNode } from 'react';
import { throwerIn } from '../../../trace/failures';
import { hopsOf, type ExchangeRecord, type RequestRecord } from '../../../trace/records';
import { useAnswer } from '../../kit/useAnswer';
import { diagnosisOf } from '../../state/traffic/diagnosis';
import { formatDuration } from '../../state/traffic/format';
import { Cause, RecordLink } from './Causes';
import { nameOfHop } from './wording';

export const consumersOf = (request: RequestRecord): ExchangeRecord[] =>
  request.exchange.effects?.filter(({ cause }) => cause === request) ?? [];

/** The end of a sentence that begins with the consumer. */
function conductOf(consumer: ExchangeRecord, { endedAt = Infinity, replyTo }: RequestRecord): string {
  if (consumer.error) return 'failed, and a failed route sends no reply.';
  if (consumer.endedAt === undefined) {
    const open = hopsOf(consumer).findLast(({ after }) => !after);
    return `is still at work${open ? `, in ${nameOfHop(open)}` : ''}.`;
  }
  const answer = consumer.entries.find((entry) => entry.type === 'request' && entry.side === 'responder');
  if (answer?.type !== 'request') return 'took it as a message that needs no reply. Check it for disableReplyTo.';
  if (answer.status !== 'answered') return `sent no reply. ${answer.reason?.replace('No reply was sent. ', '') ?? ''}`;
  const late = (answer.endedAt ?? 0) - endedAt;
  if (late > 0) return `replied ${formatDuration(late)} too late.`;
  if (answer.replyTo !== replyTo) return `replied to ${answer.replyTo}, and not to ${replyTo}.`;
  return 'replied in time, but the requester did not take that as its reply.';
}

/** Why a request timed out, as far as its consumer's exchange or the messages that were seen tell. */
export function Unanswered({ request }: { request: RequestRecord }): ReactNode {
  const consumer = consumersOf(request).at(-1);
  const thrower = consumer?.error && throwerIn(consumer);
  const { value: diagnosis } = useAnswer(() => diagnosisOf(request), request);
  const showsDiagnosis = diagnosis !== undefined && !consumer?.error;
  return (
    <section className="causes" aria-label="Why no reply came">
      {consumer && (
        <p className="callout invalid">
          No reply came. Its consumer <RecordLink record={consumer}>{consumer.route}</RecordLink>{' '}
          {conductOf(consumer, request)}
        </p>
      )}
      {thrower && <Cause thrower={thrower} />}
      {showsDiagnosis && (
        <p className="callout invalid">
          <strong>{diagnosis.title}.</strong> {diagnosis.evidence} {diagnosis.fix}
        </p>
      )}
      {!consumer && !showsDiagnosis && (
        <p className="callout invalid">
          No reply came, and no route that is traced here took the request. Check that something consumes{' '}
          {request.destination}, and that it did not fail: a failed route sends no reply.
        </p>
      )}
    </section>
  );
}
