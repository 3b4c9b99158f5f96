import { useState, type ReactNode } from 'react';
import { Destination } from '../../messaging/destination';
import { propertiesOf, type SeenMessage } from '../../trace/wire/message';
import { closeDialog } from '../kit/dialogs';
import { FormDialog } from '../kit/FormDialog';
import { callWorker } from '../run/worker-client';
import { brokerName, canTakeOne, changedQueues } from './changes';

const MAX_EDITED = 1_000_000;

export function ResendDialog({ message, queue }: { message: SeenMessage; queue: string | undefined }): ReactNode {
  const isEditable = message.bodyType === 'text' && message.body.length <= MAX_EDITED;
  const writtenHeaders = [...propertiesOf(message)]
    .map(([name, value]) => `${name}=${value.replaceAll('\n', ' ')}`)
    .join('\n');
  const [to, setTo] = useState(message.origin ?? message.destination);
  const [body, setBody] = useState<string>();
  const [headers, setHeaders] = useState<string>();
  const [removes, setRemoves] = useState(false);
  const send = async (): Promise<void> => {
    if (queue !== undefined && !canTakeOne())
      throw new Error('This broker shows a queue without the bodies of its messages. Use Move instead.');
    const properties =
      headers === undefined
        ? propertiesOf(message)
        : new Map(
            headers
              .split('\n')
              .filter((line) => line.trim())
              .map((line) => line.split(/=(.*)/, 2) as [string, string]),
          );
    const destination = Destination.parse(to.trim());
    if (removes && destination.type !== 'queue')
      throw new Error('The original can be removed only where its copy goes to a queue.');
    if (!removes || queue === undefined)
      await callWorker('resend', [
        {
          ...message,
          destination: destination.toString(),
          body: body ?? message.body,
          frame: Object.fromEntries(properties),
          names: [...properties.keys()],
        },
      ]);
    else if (
      (
        await callWorker('move', {
          from: queue,
          to: { queue: destination.name },
          count: 1,
          messageId: message.messageId,
          edited: { body, properties },
        })
      ).moved === 0
    )
      throw new Error('The message is no longer in the queue, so nothing was sent.');
    changedQueues();
  };
  return (
    <FormDialog
      title="Edit and resend"
      description={`This sends a new message to ${brokerName()}.`}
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
        <textarea
          className="code"
          rows={3}
          value={headers ?? writtenHeaders}
          onChange={({ target }) => setHeaders(target.value)}
        />
      </label>
      {queue !== undefined && (
        <label className="choice">
          <input type="checkbox" checked={removes} onChange={({ target }) => setRemoves(target.checked)} /> Remove the
          original, once the copy is safe
        </label>
      )}
    </FormDialog>
  );
}
