import type { MessageSnapshot } from './events';
import { takesFailure } from './failures';
import type { ExchangeRecord, HopRecord, TraceRecord } from './records';
import type { Group } from './store';

// An exchange and all that came of it, as a tree: steps under their blocks, and consumers under their sends.

/** What one part of a split went through. */
export interface PartRecord {
  readonly type: 'part';
  readonly key: number;
  readonly at: number;
  readonly exchange: ExchangeRecord;
  /** From 1. */
  readonly number: number;
  readonly first: HopRecord;
  readonly message: MessageSnapshot;
  endedAt?: number;
  failed: boolean;
}

export type Shown = TraceRecord | PartRecord;

export interface Branch {
  readonly record: Shown;
  readonly children: Branch[];
}

const parts = new WeakMap<HopRecord, PartRecord>();

/** The same record each time, so that it can stay selected. */
function partBeginningAt(first: HopRecord, count: number): PartRecord {
  const index = first.before.properties?.find(([name]) => name === 'CamelSplitIndex')?.[1].text;
  const number = index === undefined ? count : Number(index) + 1;
  const { key, at, exchange, before: message } = first;
  const part = parts.get(first) ?? {
    type: 'part',
    key: key - 0.5,
    at,
    exchange,
    number,
    first,
    message,
    failed: false,
  };
  parts.set(first, part);
  return part;
}

class TreeBuilder {
  readonly root: Branch;
  readonly #branches = new Map<TraceRecord, Branch>();
  readonly #strands = new Map<string, Branch>();

  constructor(exchange: ExchangeRecord) {
    this.root = { record: exchange, children: [] };
    for (const entry of exchange.entries) {
      const branch = { record: entry, children: [] };
      this.#branches.set(entry, branch);
      const around = (entry.within && this.#branches.get(entry.within)) ?? this.root;
      const isOfPart = entry.type === 'hop' && entry.within?.kind === 'split' && entry.strand !== undefined;
      (isOfPart ? this.#partOf(entry, around) : around).children.push(branch);
    }
    for (const effect of exchange.effects ?? []) {
      const cause = (effect.cause && this.#branches.get(effect.cause)) ?? this.root;
      cause.children.push(treeOf(effect));
    }
  }

  #partOf(hop: HopRecord, split: Branch): Branch {
    const key = `${String(split.record.key)} ${String(hop.strand)}`;
    const branch = this.#strands.get(key) ?? { record: partBeginningAt(hop, split.children.length + 1), children: [] };
    if (!this.#strands.has(key)) split.children.push(branch);
    this.#strands.set(key, branch);
    Object.assign(branch.record, { endedAt: hop.endedAt, failed: hop.failed });
    return branch;
  }
}

export function treeOf(group: Group): Branch {
  return group.type === 'log' ? { record: group, children: [] } : new TreeBuilder(group).root;
}

/** Whether something went wrong in the record itself. */
export function isTrouble(record: Shown): boolean {
  switch (record.type) {
    case 'exchange':
      return record.error !== undefined;
    case 'hop':
      return record.error !== undefined || takesFailure(record);
    case 'request':
      return record.status === 'timed-out' || record.status === 'failed';
    case 'log':
      return record.level === 'ERROR';
    case 'part':
      return false;
  }
}
