import { useState, type KeyboardEvent, type ReactNode } from 'react';
import type { TracedValue } from '../../../trace/events';
import { messageOf } from '../notices';
import { startEdit } from './edits';

const CHOOSABLE_TYPES = ['String', 'Integer', 'Long', 'Double', 'Boolean'];

/** Runs a change, and gives the reason why the last one was refused. */
export function useRefusal(): [refusal: ReactNode, attempt: (change: () => unknown) => void, withdraw: () => void] {
  const [reason, setReason] = useState<string>();
  const attempt = (change: () => unknown): void => {
    startEdit(change).then(
      () => setReason(undefined),
      (error: unknown) => setReason(messageOf(error)),
    );
  };
  const withdraw = (): void => {
    if (reason !== undefined) attempt(() => undefined);
  };
  const refusal = reason !== undefined && (
    <p className="bad wrap refused" role="alert">
      {reason}
    </p>
  );
  return [refusal, attempt, withdraw];
}

interface Props {
  readonly label: string;
  readonly value: TracedValue;
  readonly onChange: (value: TracedValue) => void;
}

interface FieldProps extends Props {
  readonly rows?: number;
  /** The field is left with the value that is there, which takes back an edit that was refused. */
  readonly onRestore: () => void;
}

/** An edit counts when the field is left, so that a half-typed number is not refused. */
export function ValueField({ label, value, onChange, onRestore, rows }: FieldProps): ReactNode {
  const { type, form } = value;
  const text = type === 'null' ? '' : value.text;
  const [typed, setTyped] = useState<{ over: string; text: string }>();
  const shown = typed?.over === text ? typed.text : text;
  const commit = (): void => {
    if (shown === text) onRestore();
    else onChange({ type: type === 'null' ? 'String' : type, form, text: shown });
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key !== 'Enter') return;
    event.preventDefault();
    commit();
  };
  const control = {
    className: 'code',
    'aria-label': label,
    placeholder: type === 'null' ? 'null' : undefined,
    spellCheck: false,
    value: shown,
    onChange: ({ target }: { target: { value: string } }) => setTyped({ over: text, text: target.value }),
    onBlur: commit,
  };
  // An input would drop the line breaks.
  const lines = rows ?? (text.includes('\n') ? 2 : undefined);
  return lines === undefined ? (
    <input {...control} title={value.text} onKeyDown={onKeyDown} />
  ) : (
    <textarea rows={lines} {...control} />
  );
}

export function TypeChoice({ label, value, onChange }: Props): ReactNode {
  const text = value.type === 'null' ? '' : value.text;
  return (
    <select
      className="type"
      aria-label={label}
      value={value.type}
      onChange={({ target }) => onChange({ type: target.value, text })}
    >
      {[...new Set([value.type, ...CHOOSABLE_TYPES])].map((type) => (
        <option key={type}>{type}</option>
      ))}
    </select>
  );
}
