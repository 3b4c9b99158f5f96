import { Plus, X } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { MessageSnapshot, TracedValue } from '../../../trace/events';
import { IconButton } from '../../kit/IconButton';
import { Tabs } from '../../kit/Tabs';
import type { Scope } from '../../../targets/target';

const SCOPES = { headers: 'Headers', properties: 'Properties', variables: 'Variables' } as const;
const KEEPS_TYPE = /^(String|Integer|Long|Double|Boolean|byte\[\]|null)$/;

export type OnChange = (scope: Scope | 'body', name: string, value: TracedValue | undefined) => void;

export function changed(message: MessageSnapshot, ...[scope, name, value]: Parameters<OnChange>): MessageSnapshot {
  if (scope === 'body') return { ...message, body: value ?? { type: 'null', text: '' } };
  const entries = new Map(message[scope]);
  if (value) entries.set(name, value);
  else entries.delete(name);
  return { ...message, [scope]: [...entries] };
}

/** An edit counts when its field is left, so that a half-typed number does not lose its type. */
export function MessageEditor({ message, onChange }: { message: MessageSnapshot; onChange: OnChange }): ReactNode {
  const [scope, setScope] = useState<Scope>('headers');
  const [added, setAdded] = useState('');
  const { body } = message;
  const field = (of: Scope | 'body', name: string, value: TracedValue): object => ({
    className: 'code',
    spellCheck: false,
    defaultValue: value.text,
    readOnly: value.cut !== undefined,
    title: value.cut
      ? 'Too long to edit here'
      : KEEPS_TYPE.test(value.type)
        ? value.type
        : `${value.type}. An edit makes it a String.`,
    onBlur: ({ target }: { target: { value: string; dataset: DOMStringMap } }) =>
      target.dataset.edited && onChange(of, name, { type: value.type, text: target.value }),
    onInput: ({ currentTarget }: { currentTarget: HTMLElement }) => (currentTarget.dataset.edited = 'true'),
  });
  const add = (): void =>
    void (added.trim() && (onChange(scope, added.trim(), { type: 'String', text: '' }), setAdded('')));
  const isStandard = (name: string): number => Number(/^(JMS|Camel)/.test(name));
  return (
    <div className="message-editor">
      <label className="field">
        <span>
          Body <small>{body.type !== 'null' && body.type}</small>
        </span>
        <textarea key={body.text} aria-label="Body" rows={2} {...field('body', '', body)} />
      </label>
      <Tabs label="Part of the exchange" choices={SCOPES} value={scope} onChange={setScope} />
      {message[scope]
        ?.toSorted(([a], [b]) => isStandard(a) - isStandard(b))
        .map(([name, value]) => (
          <div className="entry" key={`${scope} ${name} ${value.text}`}>
            <span className="code ellipsis muted" title={name}>
              {name}
            </span>
            <input aria-label={name} {...field(scope, name, value)} />
            <IconButton icon={X} label={`Remove ${name}`} onClick={() => onChange(scope, name, undefined)} />
          </div>
        ))}
      <div className="entry">
        <input
          className="code"
          aria-label="New name"
          placeholder="new name"
          value={added}
          onChange={({ target }) => setAdded(target.value)}
          onKeyDown={(event) => event.key === 'Enter' && (event.preventDefault(), add())}
        />
        <button type="button" className="link" onClick={add}>
          <Plus /> Add
        </button>
      </div>
    </div>
  );
}
