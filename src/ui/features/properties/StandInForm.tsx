import { useState, type ReactNode } from 'react';
import { own } from '../../../model/node';
import type { StandIn } from '../../../project/settings';
import { attempt } from '../../kit/notices';
import { changeSetting } from '../../state/workspace/settings';
import { useSettings } from '../../state/workspace/store';

const KINDS = {
  none: ['None: the exchange fails here'],
  pass: ['Pass the message on'],
  reply: ['A fixed reply', 'Reply', 'ok'],
  expression: ['A Simple expression', 'Simple', 'Done: ${body}'],
  script: ['A script', 'JavaScript', 'headers.seen = true;\nreturn body.toUpperCase();'],
  exception: ['Throw an exception', 'Java class', 'java.io.IOException'],
} as const;
type Kind = keyof typeof KINDS;

function Form({ name, saved }: { name: string; saved: StandIn | undefined }): ReactNode {
  const savedKind = (['exception', 'script', 'expression', 'reply'] as const).find(
    (kind) => saved?.[kind] !== undefined,
  );
  const before = {
    kind: savedKind ?? (saved ? 'pass' : 'none'),
    text: (savedKind && saved?.[savedKind]) ?? '',
    delay: String(saved?.delay ?? ''),
  };
  const [form, setForm] = useState(before as { kind: Kind; text: string; delay: string });
  const { kind, text, delay } = form;
  const [, label, example] = KINDS[kind];
  const save = (): Promise<void> => {
    if (kind === 'exception' && !text.trim()) throw new Error('Name the class of the exception.');
    const message = kind === 'exception' && savedKind === kind ? { reply: saved?.reply } : {};
    return changeSetting(
      'standIns',
      name,
      kind === 'none'
        ? undefined
        : { ...(label && { [kind]: text }), ...message, ...(Number(delay) > 0 && { delay: Number(delay) }) },
    );
  };
  return (
    <section className="group stand-in" aria-label="Stand-in">
      <h4>
        Stand-in <small className="code">{name}</small>
      </h4>
      <select
        aria-label="In its place"
        value={kind}
        onChange={({ target }) => setForm({ ...form, kind: target.value as Kind })}
      >
        {Object.entries(KINDS).map(([value, [title]]) => (
          <option key={value} value={value}>
            {title}
          </option>
        ))}
      </select>
      {label && (
        <textarea
          className="code"
          aria-label={label}
          placeholder={example}
          spellCheck={false}
          value={text}
          onChange={({ target }) => setForm({ ...form, text: target.value })}
        />
      )}
      {kind !== 'none' && (
        <label className="property">
          <span className="hint">Delay (ms)</span>
          <input
            type="number"
            min={0}
            value={delay}
            onChange={({ target }) => setForm({ ...form, delay: target.value })}
          />
        </label>
      )}
      {JSON.stringify(form) !== JSON.stringify(before) && (
        <button className="button primary" onClick={() => attempt(save)}>
          Save the stand-in
        </button>
      )}
    </section>
  );
}

/** What runs here in the place of a bean or an outside system. It is kept in signalbox.yaml, and never exported. */
export function StandInForm({ name }: { name: string }): ReactNode {
  const saved = useSettings(({ settings }) => own(settings.standIns ?? {}, name));
  return <Form key={JSON.stringify(saved)} name={name} saved={saved} />;
}
