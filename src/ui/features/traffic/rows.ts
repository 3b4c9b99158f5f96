import { isTrouble, treeOf, type Branch, type Shown } from '../../../trace/conversation';
import { firstOf } from '../../../trace/records';
import type { Group } from '../../../trace/store';
import { exchangeAround } from '../../state/traffic/traffic';
import { matcherOf } from './search';
import { setOpen, type TrafficView } from './view';

// The conversations as the rows of a list: folded, searched and filtered.

/** A split with more parts than this has them folded at first, but for those in which something went wrong. */
const OPEN_PARTS = 10;

/** The time that a conversation took, which is the width of its waterfall. */
export interface Span {
  readonly start: number;
  end: number;
}

export interface TrafficRow {
  readonly record: Shown;
  /** From 0. */
  readonly level: number;
  /** Undefined where nothing is inside. */
  readonly isOpen: boolean | undefined;
  /** Something went wrong further in. */
  readonly holdsTrouble: boolean;
  readonly span: Span;
}

interface Judged {
  readonly record: Shown;
  readonly children: readonly Judged[];
  readonly hasTrouble: boolean;
  readonly hasMatch: boolean;
}

function judge({ record, children: given }: Branch, matches: (record: Shown) => boolean, span: Span): Judged {
  const children = given.map((child) => judge(child, matches, span));
  span.end = Math.max(span.end, ('endedAt' in record ? record.endedAt : undefined) ?? record.at);
  return {
    record,
    children,
    hasTrouble: isTrouble(record) || children.some(({ hasTrouble }) => hasTrouble),
    hasMatch: children.some(({ hasMatch }) => hasMatch) || matches(record),
  };
}

function rowsOfGroup(group: Group, { query, onlyFailures, foldsAll, opened }: TrafficView): TrafficRow[] {
  const span = { start: group.at, end: group.at };
  const root = judge(treeOf(group), matcherOf(query), span);
  const isSearching = query.trim() !== '';
  const rows: TrafficRow[] = [];
  // With both, the search picks the conversations, of which the failures are shown.
  const isWanted = ({ hasTrouble, hasMatch }: Judged): boolean => (onlyFailures ? hasTrouble : hasMatch);
  const add = (judged: Judged, level: number, siblings: number): void => {
    const { record } = judged;
    const wanted = judged.children.filter(isWanted);
    // A row that is found for itself has all its rows inside, folded.
    const isEnd = isSearching && !onlyFailures && wanted.length === 0;
    const children = isEnd ? judged.children.map(asFound) : wanted;
    const isOneOfMany = record.type === 'part' && siblings > OPEN_PARTS && !judged.hasTrouble;
    const isFolded = isEnd || (!isSearching && (isOneOfMany || (foldsAll && level === 0)));
    const isOpen = children.length === 0 ? undefined : (opened.get(record.key) ?? !isFolded);
    rows.push({ record, level, isOpen, holdsTrouble: judged.children.some(({ hasTrouble }) => hasTrouble), span });
    if (isOpen) for (const child of children) add(child, level + 1, children.length);
  };
  if (root.hasMatch && isWanted(root)) add(root, 0, 1);
  return rows;
}

const asFound = (judged: Judged): Judged => ({ ...judged, hasMatch: true });

interface Known {
  readonly revision: number;
  readonly view: TrafficView;
  readonly rows: readonly TrafficRow[];
}

const known = new WeakMap<Group, Known>();

/** Only the conversations that have changed since the last call are worked out anew. */
export function rowsOf(groups: readonly Group[], view: TrafficView): TrafficRow[] {
  const all: TrafficRow[] = [];
  for (const group of groups) {
    if (group.type === 'exchange' && group.cause) continue;
    const revision = group.type === 'exchange' ? group.revision : 0;
    let last = known.get(group);
    if (last?.revision !== revision || last.view !== view) {
      last = { revision, view, rows: rowsOfGroup(group, view) };
      known.set(group, last);
    }
    for (const row of last.rows) all.push(row);
  }
  return all;
}

function wayTo(target: Shown, { record, children }: Branch): Shown[] | undefined {
  if (record === target) return [];
  for (const child of children) {
    const way = wayTo(target, child);
    if (way) return [record, ...way];
  }
  return undefined;
}

export function openAround(record: Shown): void {
  const exchange = exchangeAround(record);
  const way = exchange && wayTo(record, treeOf(firstOf(exchange)));
  if (way?.length) setOpen(way, true);
}
