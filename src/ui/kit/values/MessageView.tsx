import { useState, type ReactNode } from 'react';
import { changesBetween, changesIn, type HeaderChange } from '../../../trace/changes';
import type { MessageSnapshot, TracedHeader, TracedValue } from '../../../trace/events';
import type { Scope } from '../../../targets/target';
import { Body } from './Body';
import { Branches, FieldMenu } from './Tree';
import { treeOfValue } from './twig';

export const SCOPES = { headers: 'Headers', properties: 'Properties', variables: 'Variables' } as const;
/** A longer value would push the rest out of sight. */
const SHORT = 160;

const isCamels = (name: string): number => Number(/^(JMS|Camel)/.test(name));
export const ownFirst = (entries: readonly TracedHeader[] = []): TracedHeader[] =>
  entries.toSorted(([a], [b]) => isCamels(a) - isCamels(b));

function Value({ scope, name, value }: { scope: Scope; name: string; value: TracedValue }): ReactNode {
  const [isWhole, setWhole] = useState(false);
  if (value.text.length <= SHORT) return value.text || '(empty)';
  const tree = isWhole ? treeOfValue({ scope, name }, value) : undefined;
  const text = isWhole ? value.text : `${value.text.slice(0, SHORT)}…`;
  return (
    <>
      {tree ? <Branches twig={tree} /> : text}{' '}
      <button className="link" onClick={() => setWhole(!isWhole)}>
        {isWhole ? 'Less' : 'All of it'}
      </button>
    </>
  );
}

function Entry({ scope, change, isChanged }: { scope: Scope; change: HeaderChange; isChanged: boolean }): ReactNode {
  const { name, before, after } = change;
  const value = after && <Value scope={scope} name={name} value={after} />;
  return (
    <tr>
      <th>{after ? name : <del>{name}</del>}</th>
      <td title={after?.type}>
        {before && <del>{before.text.slice(0, SHORT)}</del>} {isChanged && value ? <ins>{value}</ins> : value}
      </td>
      <td className="use">
        {after && <FieldMenu label={name} pointer={{ holder: { scope, name }, format: undefined, path: [] }} />}
      </td>
    </tr>
  );
}

function Entries({
  scope,
  before,
  after,
}: {
  scope: Scope;
  before: MessageSnapshot;
  after: MessageSnapshot;
}): ReactNode {
  const changes = changesIn(before[scope], after[scope]);
  const unchanged = ownFirst(after[scope]).filter(([name]) => !changes.some((change) => change.name === name));
  if (changes.length + unchanged.length === 0) return null;
  return (
    <table className="facts code" aria-label={SCOPES[scope]}>
      <caption>{SCOPES[scope]}</caption>
      <tbody>
        {changes.map((change) => (
          <Entry key={change.name} scope={scope} change={change} isChanged />
        ))}
        {unchanged.map(([name, value]) => (
          <Entry key={name} scope={scope} change={{ name, after: value }} isChanged={false} />
        ))}
      </tbody>
    </table>
  );
}

interface Props {
  readonly title: string;
  readonly message: MessageSnapshot;
  readonly before?: MessageSnapshot;
}

/** A body and its headers. With `before`, what changed since then is marked and comes first. */
export function MessageView({ title, message, before = message }: Props): ReactNode {
  return (
    <section className="message" aria-label={title}>
      <Body
        title={title}
        value={message.body}
        before={changesBetween(before, message).body ? before.body : undefined}
      />
      {(Object.keys(SCOPES) as Scope[]).map((scope) => (
        <Entries key={scope} scope={scope} before={before} after={message} />
      ))}
    </section>
  );
}
