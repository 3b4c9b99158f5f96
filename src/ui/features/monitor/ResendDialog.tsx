import { useState, type ReactNode } from 'react';
import { Destination } from '../../../messaging/destination';
import { changesOf, copiedPropertiesOf } from '../../../trace/wire/copy';
import type { SeenMessage } from '../../../trace/wire/message';
import { closeDialog } from '../../kit/dialogs';
import { FormDialog } from '../../kit/FormDialog';
import { callWorker } from '../../../worker/client';
import { brokerName, changedQueues, CopyChanges } from './changes';

const MAX_EDITED = 1_000_000;
const TITLE = 'Edit and resend';

const lineOf = ([name, value]: readonly [string, string]): string => `${name}=${value.replace(/\r?\n/g, ' ')}`;

/** A line that is as it was keeps its value, line breaks included. */
function propertiesIn(text: string, before: ReadonlyMap<string, string>): Map<string, string> {
  const untouched = new Map([...before].map((entry) => [lineOf(entry), entry]));
  const lines = text.split('\n').filter((line) => line.trim() !== '');
  return new Map(
    lines.map((line) => {
      const [name = '', value = ''] = line.split(/=(.*)/s);
      return untouched.get(line) ?? [name.trim(), value];
    }),
  );
}

/** `queue` is where the message still lies, for one that was browsed. */
export function ResendDialog({ message, queue }: { message: SeenMessage; queue: string | undefined }): ReactNode {
  const copied = copiedPropertiesOf(message);
  const [to, setTo] = useState(message.origin?.startsWith('queue:') ? message.origin : message.destination);
  const [body, setBody] = useState<string>();
  const [headers, setHeaders] = useState(() => [...copied].map(lineOf).join('\n'));
  const [removes, setRemoves] = useState(false);
  if (message.lacks !== undefined)
    return (
      <FormDialog
        title={TITLE}
        description="A copy would not have the whole body, so none is made."
        onClose={closeDialog}
      >
        <p>
          {message.lacks} {queue !== undefined && 'Move and Replay keep it whole.'}
        </p>
      </FormDialog>
    );
  const isEditable = message.bodyType === 'text' && message.body.length <= MAX_EDITED;
  const send = async (): Promise<void> => {
    const destination = Destination.parse(to.trim().replace(/^(jms|activemq):/, ''));
    if (removes && destination.type !== 'queue')
      throw new Error('The original can be removed only where its copy goes to a queue.');
    await callWorker('resend', {
      message: { ...message, body: body ?? message.body },
      to: destination.toString(),
      properties: propertiesIn(headers, copied),
      removesFrom: removes ? queue : undefined,
    }).finally(changedQueues);
  };
  return (
    <FormDialog
      title={TITLE}
      description={`This sends a copy, as text, to ${brokerName()}.`}
      submitLabel="Send"
      onSubmit={send}
      onClose={closeDialog}
    >
      <label className="field">
        To
        <input className="code" required value={to} onChange={({ target }) => setTo(target.value)} />
      </label>
      {isEditable ? (
        <label className="field">
          Body
          <textarea
            className="code"
            rows={5}
            value={body ?? (message.body as string)}
            onChange={({ target }) => setBody(target.value)}
          />
        </label>
      ) : (
        <p className="hint">Its body is sent as it is.</p>
      )}
      <label className="field">
        Headers, as name=value
        <textarea className="code" rows={3} value={headers} onChange={({ target }) => setHeaders(target.value)} />
      </label>
      <CopyChanges changes={changesOf(message)} />
      {queue !== undefined && (
        <label className="choice">
          <input type="checkbox" checked={removes} onChange={({ target }) => setRemoves(target.checked)} /> Remove the
          original, once the broker has the copy
        </label>
      )}
    </FormDialog>
  );
}
