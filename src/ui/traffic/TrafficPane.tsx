import './traffic.css';
import { useVirtualizer } from '@tanstack/react-virtual';
import { ArrowDownToLine, Eraser } from 'lucide-react';
import { useLayoutEffect, useRef, type KeyboardEvent, type ReactNode } from 'react';
import { Group, Panel, Separator } from 'react-resizable-panels';
import type { TraceRecord } from '../../trace/records';
import { IconButton } from '../kit/IconButton';
import { Pane } from '../kit/Pane';
import { useRun } from '../run/run';
import { activeFile, select } from '../workspace/store';
import { Detail } from './Detail';
import { Row } from './Row';
import { clearTraffic, followLatest, selectRecord, traceStore, useTraffic } from './traffic';

const ROW_HEIGHT = 24;

function choose(record: TraceRecord): void {
  selectRecord(record);
  const node = 'node' in record ? record.node : undefined;
  if (node && activeFile()?.nodes.has(node)) select(node, 'elsewhere');
}

/** With nothing selected: the last message that the user sent, or else the last exchange. */
function latestOf(rows: readonly TraceRecord[]): TraceRecord | undefined {
  const sent = rows.findLast((row) => row.type === 'exchange' && !row.node);
  if (sent?.type === 'exchange') return sent.entries.find(({ type }) => type === 'request') ?? sent;
  return rows.findLast(({ type }) => type === 'exchange');
}

function List({ shown }: { shown: TraceRecord | undefined }): ReactNode {
  const { rows, selected } = useTraffic();
  const scroller = useRef<HTMLDivElement>(null);
  const atEnd = useRef(true);
  // eslint-disable-next-line react-hooks/incompatible-library -- nothing here is memoized
  const virtual = useVirtualizer({
    count: rows.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 12,
  });

  useLayoutEffect(() => {
    if (!selected) atEnd.current = true;
  }, [selected]);
  useLayoutEffect(() => {
    if (!selected && atEnd.current) scroller.current?.scrollTo({ top: rows.length * ROW_HEIGHT });
  }, [rows, selected]);

  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key === 'Escape') followLatest();
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    const index = step && shown ? rows.indexOf(shown) + step : -1;
    if (!rows[index]) return;
    event.preventDefault();
    choose(rows[index]);
    virtual.scrollToIndex(index);
  };
  return (
    <div
      className="scroll hops"
      ref={scroller}
      role="listbox"
      aria-label="Hops"
      aria-activedescendant={shown && `record-${String(shown.key)}`}
      tabIndex={0}
      onKeyDown={onKeyDown}
      onScroll={({ currentTarget: list }) =>
        (atEnd.current = list.scrollTop + list.clientHeight >= list.scrollHeight - ROW_HEIGHT)
      }
    >
      <div style={{ height: virtual.getTotalSize() }}>
        {virtual.getVirtualItems().map(({ index, start }) => {
          const record = rows[index] as TraceRecord;
          return (
            <div
              key={record.key}
              id={`record-${String(record.key)}`}
              className={`record ${record.type}`}
              role="option"
              aria-selected={record === shown}
              style={{ top: start, height: ROW_HEIGHT }}
              onClick={() => choose(record)}
            >
              <Row record={record} />
            </div>
          );
        })}
      </div>
    </div>
  );
}

export function TrafficPane(): ReactNode {
  const { rows, selected } = useTraffic();
  const running = useRun((state) => state.running.length > 0);
  const shown = selected ?? latestOf(rows);
  const tools = (
    <>
      {traceStore.evicted > 0 && (
        <small>{traceStore.evicted.toLocaleString('en')} older exchanges are no longer kept</small>
      )}
      {selected && (
        <button className="link" onClick={followLatest}>
          <ArrowDownToLine /> Follow the latest
        </button>
      )}
      <IconButton icon={Eraser} label="Clear traffic and counts" disabled={rows.length === 0} onClick={clearTraffic} />
    </>
  );
  return (
    <Pane title="Traffic" tools={tools}>
      {rows.length === 0 ? (
        <p className="empty">
          {running
            ? 'The routes are running. Send a message, and each hop that it takes appears here.'
            : 'Press Run, then send a message. Each hop that it takes appears here.'}
        </p>
      ) : (
        <div className="fill traffic">
          <Group orientation="horizontal">
            <Panel defaultSize="52" minSize={220}>
              <List shown={shown} />
            </Panel>
            <Separator />
            <Panel minSize={180}>
              <section className="scroll detail" aria-label="Details" tabIndex={0} key={shown?.key}>
                {shown && <Detail record={shown} />}
              </section>
            </Panel>
          </Group>
        </div>
      )}
    </Pane>
  );
}
