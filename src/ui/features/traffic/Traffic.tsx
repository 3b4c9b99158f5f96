import { useDeferredValue, type ReactNode } from 'react';
import type { Shown } from '../../../trace/conversation';
import type { Group } from '../../../trace/store';
import { Split } from '../../kit/Split';
import { PickingContext } from '../../kit/values/Tree';
import { FIELD_MENU } from '../../state/traffic/fields';
import { traceStore, useTraffic } from '../../state/traffic/traffic';
import { Conversations } from './Conversations';
import { Detail } from './Detail';
import { History } from './History';
import { rowsOf, type TrafficRow } from './rows';
import { useTrafficView } from './view';
import './conversations.css';

/** The first exchange after the user's last message, or that one's request. */
function sentIn(groups: readonly Group[], sentAfter = Infinity): Shown | undefined {
  const fresh = groups
    .slice(groups.findLastIndex(({ key }) => key <= sentAfter) + 1)
    .filter((group) => group.type === 'exchange');
  // A timer may have got in between.
  const sent = fresh.find(({ route }) => route === undefined) ?? fresh[0];
  const [first] = sent?.entries ?? [];
  return sent?.route === undefined && first?.type === 'request' ? first : sent;
}

const lastIn = (rows: readonly TrafficRow[]): Shown | undefined =>
  rows.findLast(({ level, record }) => level === 0 && record.type === 'exchange')?.record;

export default function Traffic(): ReactNode {
  const { selected, sentAfter } = useTraffic();
  const view = useDeferredValue(useTrafficView());
  const groups = traceStore.groups();
  const rows = rowsOf(groups, view);
  const isFiltered = view.onlyFailures || view.query !== '';
  const shown = selected ?? (isFiltered ? undefined : sentIn(groups, sentAfter)) ?? lastIn(rows);
  return (
    <Split share={62}>
      <Conversations rows={rows} view={view} shown={shown} />
      {shown && (
        <PickingContext value={FIELD_MENU}>
          <History record={shown} />
          <Detail key={shown.key} record={shown} />
        </PickingContext>
      )}
    </Split>
  );
}
