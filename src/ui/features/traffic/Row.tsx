import { ArrowLeftRight, ChevronDown, ChevronRight, CircleAlert, Copy, Inbox, Send } from 'lucide-react';
import type { MouseEvent, ReactNode } from 'react';
import { changesBetween } from '../../../trace/changes';
import type { Shown } from '../../../trace/conversation';
import { takesFailure } from '../../../trace/failures';
import type { ExchangeRecord, HopRecord } from '../../../trace/records';
import { formatDuration, formatTime, previewOf } from '../../state/traffic/format';
import type { TrafficRow } from './rows';
import { setOpen } from './view';
import { errorText, nameOfExchange, outcomeOf, redeliveryText, titleOfHop } from './wording';

const MAX_CHIPS = 2;
const INDENT = 12;
/** Deeper rows are set in by less, so that their names keep some room. */
const FULL_INDENTS = 8;
const MAX_INDENT = 150;

export const COLUMNS = {
  step: 'Step',
  content: 'Message',
  status: 'Status',
  began: 'Began',
  took: 'Time',
  waterfall: 'Waterfall',
};

function iconOf({ node, route }: ExchangeRecord): ReactNode {
  if (node) return <Inbox />;
  return route === undefined ? <Send /> : <Copy />;
}

function Title({ title, label }: { title: string; label: string }): ReactNode {
  return (
    <>
      <span className="name">{title}</span> <span className="ellipsis muted label">{label}</span>
    </>
  );
}

function Name({ record }: { record: Shown }): ReactNode {
  switch (record.type) {
    case 'exchange':
      return (
        <>
          {iconOf(record)}
          <Title {...nameOfExchange(record)} />
        </>
      );
    case 'hop':
      return <Title title={titleOfHop(record)} label={record.label} />;
    case 'request':
      return (
        <>
          <ArrowLeftRight />
          <span className="name">{record.side === 'requester' ? 'Request' : 'Request received'}</span>
        </>
      );
    case 'part':
      return <span className="name">Part {record.number.toLocaleString('en')}</span>;
    case 'log':
      return <span className={`chip ${record.level.toLowerCase()}`}>{record.level}</span>;
  }
}

const Text = ({ children, isBad }: { children: string; isBad?: boolean }): ReactNode => (
  <span className={`ellipsis grow code ${isBad ? 'bad' : 'muted'}`}>{children.slice(0, 300)}</span>
);

function Changes({ hop }: { hop: HopRecord }): ReactNode {
  const { before, after = before, error, encloses } = hop;
  if (error) return <Text isBad>{errorText(error)}</Text>;
  const caught = takesFailure(hop) && before.properties?.find(([name]) => name === 'CamelExceptionCaught')?.[1];
  if (caught) return <Text>{`took ${caught.text.replace(/^[\w.$]+\./, '')}`}</Text>;
  const { body, headers } = changesBetween(before, encloses ? before : after);
  const chips = headers.map(({ name, before: old, after: fresh }) => `${old ? '' : '+'}${fresh ? '' : '−'}${name}`);
  const room = body ? 0 : MAX_CHIPS;
  const shown = chips.length > room ? chips.slice(0, Math.max(room - 1, 0)) : chips;
  const more = chips.length - shown.length;
  return (
    <>
      {body && <Text>{`→ ${previewOf(after.body)}`}</Text>}
      {shown.map((chip) => (
        <span key={chip} className="chip ellipsis changed">
          {chip}
        </span>
      ))}
      {more > 0 && (
        <span className="chip changed">
          {more} {shown.length > 0 ? 'more' : `header${more === 1 ? '' : 's'}`}
        </span>
      )}
    </>
  );
}

function Content({ row: { record, isOpen } }: { row: TrafficRow }): ReactNode {
  switch (record.type) {
    case 'exchange':
      // The row below has the message.
      return isOpen && record.entries[0]?.type === 'request' ? null : <Text>{previewOf(record.message.body)}</Text>;
    case 'hop':
      return <Changes hop={record} />;
    case 'request':
      return (
        <Text>
          {previewOf(record.message.body).slice(0, 120) + (record.reply ? ` → ${previewOf(record.reply.body)}` : '')}
        </Text>
      );
    case 'part':
      return <Text>{previewOf(record.message.body)}</Text>;
    case 'log':
      return <span className="ellipsis grow code">{record.text.slice(0, 300)}</span>;
  }
}

function Status({ row: { record, isOpen, holdsTrouble } }: { row: TrafficRow }): ReactNode {
  const outcome = outcomeOf(record);
  const hidesTrouble = holdsTrouble && !isOpen && outcome?.tone !== 'failed' && outcome?.tone !== 'waiting';
  return (
    <>
      {outcome && <span className={`chip ellipsis ${outcome.tone}`}>{outcome.text}</span>}
      {hidesTrouble && <CircleAlert className="bad" role="img" aria-label="A failure inside" />}
    </>
  );
}

const endOf = (record: Shown): number | undefined => (record.type === 'log' ? record.at : record.endedAt);

function Bar({ row: { record, span } }: { row: TrafficRow }): ReactNode {
  const length = Math.max(span.end - span.start, 0.001);
  const percent = (time: number): string => `${((Math.max(time, 0) / length) * 100).toFixed(2)}%`;
  const end = endOf(record);
  const style = { left: percent(record.at - span.start), width: percent((end ?? span.end) - record.at) };
  const isFailed = outcomeOf(record)?.tone === 'failed';
  return <i className={record.type} style={style} data-open={end === undefined} data-failed={isFailed} />;
}

export function Row({ row }: { row: TrafficRow }): ReactNode {
  const { record, level, isOpen, span } = row;
  const indent = Math.min(Math.min(level, FULL_INDENTS) * INDENT + Math.max(level - FULL_INDENTS, 0) * 4, MAX_INDENT);
  const end = record.type === 'log' ? undefined : record.endedAt;
  const redelivery = redeliveryText(record);
  const toggle = (event: MouseEvent): void => {
    event.stopPropagation();
    setOpen([record], !isOpen);
  };
  return (
    <>
      <span className="step" style={{ paddingLeft: indent }}>
        {isOpen === undefined ? (
          <span className="opener" />
        ) : (
          <span className="opener" title={isOpen ? 'Fold' : 'Open'} onClick={toggle}>
            {isOpen ? <ChevronDown /> : <ChevronRight />}
          </span>
        )}
        <Name record={record} /> {redelivery && <span className="chip waiting">{redelivery}</span>}
      </span>{' '}
      <span className="content">
        <Content row={row} />
      </span>{' '}
      <span className="status">
        <Status row={row} />
      </span>{' '}
      <span className="began">
        {level === 0 ? formatTime(record.at) : `+${formatDuration(Math.max(record.at - span.start, 0))}`}
      </span>{' '}
      <span className="took">{end !== undefined && formatDuration(end - record.at)}</span>
      <span className="waterfall">
        <Bar row={row} />
      </span>
    </>
  );
}
