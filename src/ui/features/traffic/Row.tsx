import { ArrowLeftRight, Copy, Inbox, Send } from 'lucide-react';
import type { ReactNode } from 'react';
import { titleOf } from '../../../catalog/describe';
import { changesBetween } from '../../../trace/changes';
import type { ExchangeRecord, HopRecord, RequestRecord, TraceRecord } from '../../../trace/records';
import { formatTime, previewOf, statusOf } from '../../state/traffic/format';

const MAX_CHIPS = 2;
const MAX_INDENT = 6;

function ExchangeRow({ record }: { record: ExchangeRecord }): ReactNode {
  return (
    <>
      {record.node ? <Inbox /> : record.route === undefined ? <Send /> : <Copy />}
      <strong className="ellipsis name">{record.route ?? 'You'}</strong>
      <span className="ellipsis grow">
        {record.node ? 'from' : record.route === undefined ? 'to' : 'by'} {record.endpoint}
      </span>
      {record.error && <span className="chip failed">Failed</span>}
      {record.jvm && <small title="The JVM's process">JVM {record.jvm}</small>}
      <small>{record.pattern}</small>
      <time>{formatTime(record.at)}</time>
    </>
  );
}

function HopRow({ record: { kind, label, depth, before, after, error, encloses } }: { record: HopRecord }): ReactNode {
  const changes = changesBetween(before, after && !encloses ? after : before);
  const chips = [
    ...(changes.body ? ['body'] : []),
    ...changes.headers.map((change) => (change.before ? (change.after ? '' : '−') : '+') + change.name),
  ];
  return (
    <>
      <span className="name" style={{ paddingLeft: Math.min(depth, MAX_INDENT) * 10 }}>
        {titleOf(kind)}
      </span>
      <span className="ellipsis grow code muted">{changes.body && after ? `→ ${previewOf(after.body)}` : label}</span>
      {chips.slice(0, chips.length > MAX_CHIPS ? 1 : MAX_CHIPS).map((chip) => (
        <span key={chip} className="chip ellipsis changed">
          {chip}
        </span>
      ))}
      {chips.length > MAX_CHIPS && <span className="chip changed">{chips.length - 1} more</span>}
      {error && <span className="chip failed">Failed</span>}
    </>
  );
}

function RequestRow({ record }: { record: RequestRecord }): ReactNode {
  return (
    <>
      <ArrowLeftRight />
      <span className="name">{record.side === 'requester' ? 'Request' : 'Request received'}</span>
      <span className="ellipsis grow code muted">
        {previewOf(record.message.body)}
        {record.reply && ` → ${previewOf(record.reply.body)}`}
      </span>
      <span className={`chip ${record.status}`}>{statusOf(record)}</span>
    </>
  );
}

export function Row({ record }: { record: TraceRecord }): ReactNode {
  if (record.type === 'exchange') return <ExchangeRow record={record} />;
  if (record.type === 'hop') return <HopRow record={record} />;
  if (record.type === 'request') return <RequestRow record={record} />;
  return (
    <>
      <span className={`chip ${record.level.toLowerCase()}`}>{record.level}</span>
      <span className="ellipsis grow code">{record.text.slice(0, 300)}</span>
    </>
  );
}
