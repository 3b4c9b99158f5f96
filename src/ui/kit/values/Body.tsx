import { useMemo, useState, type ReactNode } from 'react';
import type { TracedValue } from '../../../trace/events';
import { formattedTextOf, structureOf } from '../../../trace/structure';
import { compare } from '../../../trace/structure/compare';
import { Tabs } from '../Tabs';
import { Branches } from './Tree';
import { treeOfValue, type Editing } from './twig';
import { TypeChoice, useRefusal, ValueField } from './ValueField';

const VIEWS = { tree: 'Tree', formatted: 'Formatted', raw: 'Raw' } as const;
const EDITED_VIEWS = { tree: 'Tree', raw: 'Text' } as const;
type View = keyof typeof VIEWS;

function Text({ value, view, state }: { value: TracedValue; view?: View; state?: 'before' | 'after' }): ReactNode {
  const text = view === 'formatted' ? formattedTextOf(value) : value.text;
  return (
    <pre className="body" data-state={state} tabIndex={text.length > 200 ? 0 : undefined}>
      {text || <i>{value.type === 'null' ? 'no body' : 'empty'}</i>}
    </pre>
  );
}

/** Undefined where the two cannot be lined up. */
function changesBetween(before: TracedValue, after: TracedValue): number | undefined {
  const old = structureOf(before);
  const fresh = structureOf(after);
  return old && fresh && compare(old, fresh)?.count;
}

function noteOn(before: TracedValue, after: TracedValue, count: number | undefined): string {
  if (count === undefined) return 'changed';
  if (count > 0) return count === 1 ? '1 change' : `${String(count)} changes`;
  return before.type === after.type ? 'the same content' : `the same content as the ${before.type} before`;
}

interface Props {
  readonly title: string;
  readonly value: TracedValue;
  /** Where it has changed: what it was. */
  readonly before?: TracedValue;
  readonly editing?: Editing;
}

/** A body under its heading: as a tree where it has a structure, and else as text. */
export function Body({ title, value, before, editing }: Props): ReactNode {
  const [chosen, setView] = useState<View>('tree');
  const [refusal, attempt, withdraw] = useRefusal();
  const tree = useMemo(() => treeOfValue('body', value, before, editing), [value, before, editing]);
  const count = useMemo(() => before && changesBetween(before, value), [before, value]);
  const isText = !value.parts && value.form !== 'object';
  const views = editing ? EDITED_VIEWS : VIEWS;
  const view = tree && (chosen === 'tree' || !isText) ? 'tree' : chosen;
  const onChange = editing && ((other: TracedValue) => attempt(() => editing.change(other)));
  const showsTree = tree !== undefined && view === 'tree';
  const isEditable = onChange !== undefined && !value.cut && isText;
  const state = before && 'after';
  return (
    <>
      <div className="line body-heading">
        {editing ? <strong>{title}</strong> : <h4>{title}</h4>}
        {onChange ? (
          <TypeChoice label="Its type" value={value} onChange={onChange} />
        ) : (
          <small>{value.type !== 'null' && value.type}</small>
        )}
        <small className="grow ellipsis">{before && `· ${noteOn(before, value, count)}`}</small>
        {tree && isText && <Tabs label="View" choices={views} value={view} onChange={setView} />}
      </div>
      {before && (count === undefined || !showsTree) && <Text value={before} view={view} state="before" />}
      {showsTree && (
        <div className="body tree" data-state={count === undefined ? state : undefined}>
          <Branches twig={tree} />
        </div>
      )}
      {!showsTree && isEditable && (
        <ValueField label="Body" rows={tree ? 6 : 3} value={value} onChange={onChange} onRestore={withdraw} />
      )}
      {!showsTree && !isEditable && <Text value={value} view={view} state={state} />}
      {refusal}
      {value.cut && (
        <p className="hint">
          Only the beginning is kept here. The whole has a length of {value.cut.length.toLocaleString('en')}.
        </p>
      )}
    </>
  );
}
