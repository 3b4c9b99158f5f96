import { useEffect, useEffectEvent, type KeyboardEvent, type ReactNode } from 'react';
import type { Shown } from '../../../trace/conversation';
import { Columns } from '../../kit/Columns';
import { VirtualList } from '../../kit/VirtualList';
import { chooseRecord, useTraffic } from '../../state/traffic/traffic';
import { COLUMNS, Row } from './Row';
import { openAround, type TrafficRow } from './rows';
import { setOpen, useTrafficView, type TrafficView } from './view';

/** Left folds a row, or goes to the one around it. Right opens it. */
function foldByKey(event: KeyboardEvent, rows: readonly TrafficRow[], row: TrafficRow | undefined): void {
  if (!row || (event.key !== 'ArrowLeft' && event.key !== 'ArrowRight')) return;
  event.preventDefault();
  const opens = event.key === 'ArrowRight';
  if (row.isOpen === !opens) return setOpen([row.record], opens);
  const around = opens ? undefined : rows.slice(0, rows.indexOf(row)).findLast(({ level }) => level < row.level);
  if (around) chooseRecord(around.record);
}

function NoRows(): ReactNode {
  const { query, onlyFailures } = useTrafficView();
  const showAll = (): void => useTrafficView.setState({ query: '', onlyFailures: false });
  return (
    <div className="empty">
      <p>
        {onlyFailures && query.trim() === ''
          ? 'Nothing has failed.'
          : `No ${onlyFailures ? 'failure' : 'row'} has “${query}”.`}
      </p>
      <button className="link" onClick={showAll}>
        Show all traffic
      </button>
    </div>
  );
}

interface Props {
  readonly rows: readonly TrafficRow[];
  /** What the rows were made with. */
  readonly view: TrafficView;
  readonly shown: Shown | undefined;
}

export function Conversations({ rows, view, shown }: Props): ReactNode {
  const selected = useTraffic((state) => state.selected);
  const row = shown && rows.findLast(({ record }) => record === shown);
  const uncover = useEffectEvent(() => {
    if (selected && !row) openAround(selected);
  });
  useEffect(() => uncover(), [selected]);
  // The selected row stays in sight when a search or a filter changes what is around it.
  const { query, onlyFailures } = view;
  const shows = row && selected && `${String(selected.key)} ${String(onlyFailures)} ${query}`;
  if (rows.length === 0) return <NoRows />;
  return (
    <div className="conversations" onKeyDown={(event) => foldByKey(event, rows, row)}>
      <Columns headings={COLUMNS}>
        <VirtualList
          label="Conversations"
          items={rows}
          selected={row}
          follows={!selected}
          shows={shows}
          onSelect={(chosen) => chooseRecord(chosen?.record)}
          classOf={({ record, level }) => (level === 0 ? `${record.type} first` : record.type)}
          placeInTree={({ level, isOpen }) => ({ 'aria-level': level + 1, 'aria-expanded': isOpen })}
        >
          {(item) => <Row row={item} />}
        </VirtualList>
      </Columns>
    </div>
  );
}
