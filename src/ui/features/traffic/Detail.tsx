import type { ReactNode } from 'react';
import { titleOf } from '../../../catalog/describe';
import type { TracedError } from '../../../trace/events';
import type { RequestRecord, TraceRecord } from '../../../trace/records';
import { formatDuration, formatTime, previewOf, statusOf } from '../../state/traffic/format';
import { StackTrace } from '../../kit/StackTrace';
import { openerOf } from '../../state/traffic/frames';
import { MessageView } from './MessageView';

function Heading({ children, record }: { children: ReactNode; record: TraceRecord }): ReactNode {
  const took =
    'endedAt' in record && record.endedAt !== undefined
      ? formatDuration(record.endedAt - record.at)
      : formatTime(record.at);
  return (
    <h3>
      <span className="ellipsis grow">{children}</span>
      {record.type === 'request' ? (
        <span className={`chip ${record.status}`}>{statusOf(record)}</span>
      ) : (
        <small>{took}</small>
      )}
    </h3>
  );
}

function Failure({ error }: { error: TracedError | undefined }): ReactNode {
  return (
    error && (
      <>
        <p className="callout invalid">
          <strong>{error.type.replace(/.*\./, '')}</strong> {error.message}
        </p>
        {error.stack && <StackTrace stack={error.stack} openerOf={openerOf} />}
      </>
    )
  );
}

function Pair({ record }: { record: RequestRecord }): ReactNode {
  const {
    destination,
    correlationId,
    replyTo,
    timeout,
    message,
    reply,
    reason,
    status,
    side,
    at,
    endedAt = at,
  } = record;
  const facts = [
    ['Request', previewOf(message.body)],
    reply && ['Reply', previewOf(reply.body)],
    reply && [side === 'requester' ? 'Round trip' : 'Handled in', formatDuration(endedAt - at)],
    ['Correlation id', correlationId],
    ['Reply to', replyTo],
    !reply && timeout !== undefined && ['Time-out', timeout > 0 ? formatDuration(timeout) : 'none'],
  ].filter((fact) => Array.isArray(fact));
  return (
    <>
      <Heading record={record}>
        {side === 'requester' ? 'Request to' : 'Request on'} {destination}
      </Heading>
      {reason && (
        <p className="callout invalid">
          {status === 'timed-out'
            ? `No reply came. Check that something consumes ${destination}, and that it did not fail: a failed route sends no reply.`
            : reason}
        </p>
      )}
      <table className="facts" aria-label="Request and reply">
        <tbody>
          {facts.map(([name, value]) => (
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

export function Detail({ record }: { record: TraceRecord }): ReactNode {
  switch (record.type) {
    case 'request':
      return <Pair record={record} />;
    case 'hop':
      return (
        <>
          <Heading record={record}>
            {titleOf(record.kind)} <small className="code">{record.label}</small>
          </Heading>
          <Failure error={record.error} />
          <MessageView
            title={
              record.after ? `After this step${record.encloses ? ' and those inside it' : ''}` : 'Entering this step'
            }
            message={record.after ?? record.before}
            before={record.before}
          />
        </>
      );
    case 'exchange':
      return (
        <>
          <Heading record={record}>
            {record.node ? 'From' : record.route === undefined ? 'Sent to' : 'Made by'} {record.endpoint}
          </Heading>
          <Failure error={record.error} />
          {record.omitted > 0 && (
            <p className="hint">{record.omitted.toLocaleString('en')} later hops of this exchange were not kept.</p>
          )}
          {record.pattern === 'InOut' && record.result && !record.error && (
            <MessageView title="Reply" message={record.result} />
          )}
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
        </>
      );
  }
}
