import type { ReactNode } from 'react';
import type { Shown } from '../../../trace/conversation';
import { takesFailure, throwerIn } from '../../../trace/failures';
import type { ExchangeRecord, HopRecord, RequestRecord } from '../../../trace/records';
import { Failure } from '../../kit/Failure';
import { MessageView } from '../../kit/values/MessageView';
import { formatDuration, formatTime, previewOf } from '../../state/traffic/format';
import { openerOf } from '../../state/traffic/frames';
import { Cause, Causes, Fate, Taken } from './Causes';
import { Explanation } from './Explanation';
import { consumersOf, Unanswered } from './Unanswered';
import { nameOfExchange, outcomeOf, titleOfHop } from './wording';

function Heading({ children, record }: { children: ReactNode; record: Shown }): ReactNode {
  const outcome = outcomeOf(record);
  return (
    <h3>
      <span className="ellipsis grow">{children}</span>
      {outcome && <span className={`chip ${outcome.tone}`}>{outcome.text}</span>}
      <small>{formatTime(record.at)}</small>
    </h3>
  );
}

function factsOf({
  correlationId,
  replyTo,
  timeout,
  message,
  reply,
  side,
  at,
  endedAt = at,
}: RequestRecord): string[][] {
  return [
    ['Request', previewOf(message.body)],
    reply && ['Reply', previewOf(reply.body)],
    reply && [side === 'requester' ? 'Round trip' : 'Handled in', formatDuration(endedAt - at)],
    ['Correlation id', correlationId],
    ['Reply to', replyTo],
    !reply && timeout !== undefined && ['Time-out', timeout > 0 ? formatDuration(timeout) : 'none'],
  ].filter((fact) => Array.isArray(fact));
}

function Request({ record }: { record: RequestRecord }): ReactNode {
  const { destination, message, reply, reason, status, side, exchange } = record;
  return (
    <>
      <Heading record={record}>
        {side === 'requester' ? 'Request to' : 'Request on'} {destination}
      </Heading>
      {status === 'failed' && <p className="callout invalid">{reason}</p>}
      {status === 'timed-out' ? (
        <Unanswered request={record} />
      ) : (
        <Causes exchanges={side === 'requester' ? consumersOf(record) : [exchange]} />
      )}
      <table className="facts" aria-label="Request and reply">
        <tbody>
          {factsOf(record).map(([name, value]) => (
            <tr key={name}>
              <th>{name}</th>
              <td className="code">{value}</td>
            </tr>
          ))}
        </tbody>
      </table>
      {reply && <MessageView title="Reply" message={reply} />}
      <MessageView title="Request" message={message} />
    </>
  );
}

const timedOutIn = ({ entries }: ExchangeRecord): RequestRecord[] =>
  entries.filter((entry): entry is RequestRecord => entry.type === 'request' && entry.status === 'timed-out');

function Hop({ hop }: { hop: HopRecord }): ReactNode {
  const { label, before, after, error, failed, encloses, exchange } = hop;
  const timedOut = timedOutIn(exchange).find(({ within }) => within === hop);
  const inner = failed && !error ? throwerIn(hop) : undefined;
  return (
    <>
      <Heading record={hop}>
        {titleOfHop(hop)} <small className="code">{label}</small>
      </Heading>
      {error && <Failure error={error} openerOf={openerOf} />}
      {error && (
        <p>
          <Fate thrower={hop} />
        </p>
      )}
      {timedOut && <Unanswered request={timedOut} />}
      {inner && <Cause thrower={inner} />}
      {takesFailure(hop) && <Taken handler={hop} />}
      <Explanation hop={hop} />
      <MessageView
        title={after ? `After this step${encloses ? ' and those inside it' : ''}` : 'Entering this step'}
        message={after ?? before}
        before={before}
      />
    </>
  );
}

function Exchange({ exchange }: { exchange: ExchangeRecord }): ReactNode {
  const { pattern, message, result, error, omitted, jvm } = exchange;
  const { title, label } = nameOfExchange(exchange);
  // A consumer that failed is among the causes.
  const unexplained = timedOutIn(exchange).find((request) => !consumersOf(request).at(-1)?.error);
  return (
    <>
      <Heading record={exchange}>
        {title} <small>{[label, pattern, jvm && `JVM ${jvm}`].filter(Boolean).join(' · ')}</small>
      </Heading>
      {error && !throwerIn(exchange) && <Failure error={error} openerOf={openerOf} />}
      {unexplained && <Unanswered request={unexplained} />}
      <Causes exchanges={[exchange]} />
      {omitted > 0 && <p className="hint">{omitted.toLocaleString('en')} later hops of this exchange were not kept.</p>}
      {pattern === 'InOut' && result && !error && <MessageView title="Reply" message={result} />}
      <MessageView title="Message" message={message} />
    </>
  );
}

export function Detail({ record }: { record: Shown }): ReactNode {
  switch (record.type) {
    case 'request':
      return <Request record={record} />;
    case 'hop':
      return <Hop hop={record} />;
    case 'exchange':
      return <Exchange exchange={record} />;
    case 'part':
      return (
        <>
          <Heading record={record}>Part {record.number.toLocaleString('en')}</Heading>
          <MessageView title="Message" message={record.message} />
        </>
      );
    case 'log':
      return (
        <>
          <Heading record={record}>
            {record.level} {record.logger}
          </Heading>
          <pre className="body">{record.text}</pre>
          {record.within && <Explanation hop={record.within} />}
        </>
      );
  }
}
