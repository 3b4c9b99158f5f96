import { Plus, X } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { MessageSnapshot, TracedHeader, TracedValue } from '../../../trace/events';
import { IconButton } from '../../kit/IconButton';
import { Tabs } from '../../kit/Tabs';
import { Tree, type Twig } from '../../kit/Tree';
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

type PartsOf = (scope: Scope | 'body', name: string, path: readonly string[]) => Promise<TracedHeader[]>;

interface Props {
  readonly message: MessageSnapshot;
  readonly onChange: OnChange;
  /** Where objects can be looked into. */
  readonly partsOf?: PartsOf;
}

function twigOf(
  [name, { type, text, form }]: TracedHeader,
  load: (path: readonly string[]) => Promise<TracedHeader[]>,
  path: readonly string[],
): Twig {
  const children = async (): Promise<Twig[]> =>
    (await load(path)).map((part) => twigOf(part, load, [...path, part[0]]));
  return { name, type: type === 'String' ? undefined : type, text, children: form === 'object' ? children : undefined };
}

/** An edit counts when its field is left, so that a half-typed number does not lose its type. */
export function MessageEditor({ message, onChange, partsOf }: Props): ReactNode {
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
      : KEEPS_TYPE.test(value.type) && !value.form
        ? value.type
        : `${value.type}. An edit makes it a String.`,
    onBlur: ({ target }: { target: { value: string; dataset: DOMStringMap } }) =>
      target.dataset.edited && onChange(of, name, { type: value.form ? 'String' : value.type, text: target.value }),
    onInput: ({ currentTarget }: { currentTarget: HTMLElement }) => (currentTarget.dataset.edited = 'true'),
  });
  const treeOf = (of: Scope | 'body', name: string, value: TracedValue): ReactNode =>
    partsOf &&
    value.form === 'object' && (
      <Tree
        key={value.text}
        isOpenAtFirst={of === 'body'}
        twig={twigOf([name || 'body', value], (path) => partsOf(of, name, path), [])}
      />
    );
  const add = (): void =>
    void (added.trim() && (onChange(scope, added.trim(), { type: 'String', text: '' }), setAdded('')));
  const isStandard = (name: string): number => Number(/^(JMS|Camel)/.test(name));
  return (
    <div className="message-editor">
      {treeOf('body', '', body)}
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
            {treeOf(scope, name, value)}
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
