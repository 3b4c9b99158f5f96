import type { ReactNode } from 'react';
import { changesBetween, changesIn } from '../../../trace/changes';
import type { MessageSnapshot, TracedHeader, TracedValue } from '../../../trace/events';
import { Tree } from '../../kit/Tree';
import { fieldsIn } from './fields';

function Body({
  value: { type, text, cut, form },
  state,
}: {
  value: TracedValue;
  state?: 'before' | 'after';
}): ReactNode {
  const fields = form === 'object' && state !== 'before' ? fieldsIn(type, text) : undefined;
  if (fields?.children)
    return (
      <div className="body" data-state={state}>
        <Tree twig={fields} isOpenAtFirst />
      </div>
    );
  return (
    <>
      <pre className="body" data-state={state}>
        {text || <i>{type === 'null' ? 'no body' : 'empty'}</i>}
      </pre>
      {cut && (
        <p className="hint">
          Only the beginning is kept here. The whole has a length of {cut.length.toLocaleString('en')}.
        </p>
      )}
    </>
  );
}

const TITLES = { properties: 'Properties', variables: 'Variables' };

function Entries({
  title,
  before,
  after = [],
}: {
  title: string;
  before?: readonly TracedHeader[];
  after?: readonly TracedHeader[];
}): ReactNode {
  const changes = changesIn(before, after);
  const isStandard = (name: string): number => Number(/^(JMS|Camel)/.test(name));
  const unchanged = after
    .filter(([name]) => !changes.some((change) => change.name === name))
    .sort(([a], [b]) => isStandard(a) - isStandard(b));
  return (
    <table className="facts code" aria-label={title}>
      <tbody>
        {changes.map((change) => (
          <tr key={change.name}>
            <th>{change.after ? change.name : <del>{change.name}</del>}</th>
            <td>
              {change.before && <del>{change.before.text}</del>}{' '}
              {change.after && <ins title={change.after.type}>{change.after.text || '(empty)'}</ins>}
            </td>
          </tr>
        ))}
        {unchanged.map(([name, { type, text }]) => (
          <tr key={name}>
            <th>{name}</th>
            <td title={type}>{text}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

/** A body and its headers. With `before`, what changed since then is marked and comes first. */
export function MessageView({
  title,
  message,
  before = message,
}: {
  title: string;
  message: MessageSnapshot;
  before?: MessageSnapshot;
}): ReactNode {
  const changes = changesBetween(before, message);
  return (
    <section className="message" aria-label={title}>
      <h4>
        {title}{' '}
        <small>
          {message.body.type !== 'null' && message.body.type}
          {changes.body && ' · changed'}
        </small>
      </h4>
      {changes.body && <Body value={before.body} state="before" />}
      <Body value={message.body} state={changes.body ? 'after' : undefined} />
      <Entries title="Headers" before={before.headers} after={message.headers} />
      {(['properties', 'variables'] as const).map(
        (scope) =>
          (message[scope]?.length ?? before[scope]?.length ?? 0) > 0 && (
            <div key={scope}>
              <small>{TITLES[scope]}</small>
              <Entries title={TITLES[scope]} before={before[scope]} after={message[scope]} />
            </div>
          ),
      )}
    </section>
  );
}
