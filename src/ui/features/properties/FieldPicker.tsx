import { useMemo, type ReactNode } from 'react';
import type { MessageSnapshot } from '../../../trace/events';
import type { Scope } from '../../../targets/target';
import { ownFirst, SCOPES } from '../../kit/values/MessageView';
import { PickingContext, Tree } from '../../kit/values/Tree';
import { treeOfValue, twigOfEntry, type Twig } from '../../kit/values/twig';
import { insertionsOf, useExpressionField } from '../../state/traffic/fields';

const NOWHERE = { holder: { scope: 'headers', name: '' }, format: undefined, path: [] } as const;

function twigsOf(message: MessageSnapshot): Twig[] {
  const pointer = { holder: 'body', format: undefined, path: [] } as const;
  const body = { pointer, ...treeOfValue('body', message.body), name: 'body', label: 'body', value: message.body };
  const groups = (Object.keys(SCOPES) as Scope[]).flatMap((scope): Twig[] => {
    const entries = ownFirst(message[scope]);
    const children = (): Twig[] => entries.map(([name, value]) => twigOfEntry({ scope, name }, value));
    const value = { type: '', text: entries.map(([name]) => name).join(', ') };
    return entries.length > 0 ? [{ name: scope, label: scope, value, pointer: NOWHERE, children }] : [];
  });
  return [body, ...groups];
}

/** A message, whose fields a click writes into the expression. */
export default function FieldPicker({ message }: { message: MessageSnapshot }): ReactNode {
  const field = useExpressionField((state) => state.field);
  const picking = useMemo(() => field && { choicesFor: insertionsOf, isDirect: true }, [field]);
  const twigs = useMemo(() => twigsOf(message), [message]);
  return (
    <section className="picker-of-fields" aria-label="Fields of the message">
      <small>Click a name to insert it</small>
      <div className="body tree">
        <PickingContext value={picking}>
          {twigs.map((twig) => (
            <Tree key={twig.name} twig={twig} />
          ))}
        </PickingContext>
      </div>
    </section>
  );
}
