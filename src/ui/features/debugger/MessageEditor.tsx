import { useMemo, useState, type ReactNode } from 'react';
import type { MessageSnapshot } from '../../../trace/events';
import type { Scope } from '../../../targets/target';
import { Tabs } from '../../kit/Tabs';
import { Body } from '../../kit/values/Body';
import { ownFirst, SCOPES } from '../../kit/values/MessageView';
import { NewEntry, Tree } from '../../kit/values/Tree';
import { EMPTY_TEXT, twigOfEntry, type Editing } from '../../kit/values/twig';

interface Props {
  readonly message: MessageSnapshot;
  readonly editingOf: (scope: Scope | 'body', name: string) => Editing;
}

export function MessageEditor({ message, editingOf }: Props): ReactNode {
  const [scope, setScope] = useState<Scope>('headers');
  const ofBody = useMemo(() => editingOf('body', ''), [editingOf]);
  const twigs = useMemo(
    () => ownFirst(message[scope]).map(([name, value]) => twigOfEntry({ scope, name }, value, editingOf(scope, name))),
    [message, scope, editingOf],
  );
  return (
    <div className="message-editor">
      <div className="message">
        <Body title="Body" value={message.body} editing={ofBody} />
      </div>
      <div>
        <Tabs label="Part of the exchange" choices={SCOPES} value={scope} onChange={setScope} />
        <div className="entries">
          {twigs.map((twig) => (
            <Tree key={`${scope} ${twig.name}`} twig={twig} />
          ))}
          <NewEntry label="New name" onAdd={(name) => editingOf(scope, name).change(EMPTY_TEXT)} />
        </div>
      </div>
    </div>
  );
}
