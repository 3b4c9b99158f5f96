import { Plus, Save, X } from 'lucide-react';
import { Popover } from 'radix-ui';
import { useState, type ReactNode } from 'react';
import { sendButton, useSending } from './SendMessageButton';
import { isSecretValue } from '../../../catalog/secrets';
import type { ExchangePattern } from '../../../engine/running/exchange';
import { withOption } from '../../../model/uri';
import { IconButton } from '../../kit/IconButton';
import { messageOf } from '../../kit/notices';
import { changeSetting } from '../../state/workspace/settings';
import { changeSample as change, entrancesOf, useSample } from '../../state/run/sample';
import { useRealCamel } from '../../state/real-camel/store';
import { activeFile, isDrawn, useWorkspace } from '../../state/workspace/store';
import { hasChangedSinceStart, runAlso, send, useRun } from '../../state/run/run';
import { OperationField } from './OperationField';

function HeaderRows(): ReactNode {
  const { headers } = useSample();
  return (
    <>
      {headers.map(([name, value], index) => (
        <div className="row" key={index}>
          <input
            className="code"
            aria-label="Header name"
            placeholder="name"
            autoFocus={name === ''}
            value={name}
            onChange={({ target }) => change({ headers: headers.with(index, [target.value, value]) })}
          />
          <input
            className="code"
            aria-label="Header value"
            placeholder="value"
            value={value}
            onChange={({ target }) => change({ headers: headers.with(index, [name, target.value]) })}
          />
          <IconButton icon={X} label="Remove header" onClick={() => change({ headers: headers.toSpliced(index, 1) })} />
        </div>
      ))}
      <button type="button" className="link" onClick={() => change({ headers: [...headers, ['', '']] })}>
        <Plus /> Add header
      </button>
    </>
  );
}

function SendForm({ onSent }: { onSent: () => void }): ReactNode {
  const { uri, pattern, seconds, body, headers } = useSample();
  const workspace = useWorkspace();
  const runState = useRun();
  const [problem, setProblem] = useState<string>();
  const file = activeFile(workspace);
  const entrances = entrancesOf(file);

  const isRunning = file !== undefined && runState.running.includes(file.path);
  const isOnEngine = useRealCamel(({ place }) => place === 'engine');
  const needsRun =
    isOnEngine && file?.document?.nodes.length && (!isRunning || hasChangedSinceStart(runState, workspace))
      ? file.path
      : undefined;
  const timed = pattern === 'InOut' && /^\s*(jms|activemq):/.test(uri) && !/[?&]requestTimeout=/.test(uri);

  const submit = async (runFirst: string | undefined): Promise<void> => {
    if (headers.some(([name, value]) => name.trim() === '' && value !== ''))
      throw new Error('A header has a value but no name.');
    if (runFirst && !(await runAlso(runFirst))) return;
    const target = timed
      ? withOption(uri.trim(), 'requestTimeout', String(Math.round(Number(seconds) * 1000)))
      : uri.trim();
    await send({
      uri: target,
      pattern,
      body,
      headers: headers.map(([name, value]) => [name.trim(), value] as const).filter(([name]) => name),
    });
    onSent();
  };

  return (
    <form
      className="form"
      onSubmit={(event) => {
        event.preventDefault();
        const sendOnly = event.nativeEvent.submitter?.id === 'send-only';
        submit(sendOnly ? undefined : needsRun).catch((error: unknown) => setProblem(messageOf(error)));
      }}
      onKeyDown={(event) => {
        if (event.key === 'Enter' && (event.ctrlKey || event.metaKey)) event.currentTarget.requestSubmit();
      }}
    >
      <h2>Send a message</h2>
      {file && <OperationField file={file} />}
      <label className="field">
        To
        <input
          className="code"
          required
          list="entrances"
          placeholder="jms:queue:orders"
          spellCheck={false}
          value={uri}
          onChange={({ target }) => change({ uri: target.value })}
        />
        <datalist id="entrances">
          {entrances.map((entrance) => (
            <option key={entrance} value={entrance} />
          ))}
        </datalist>
      </label>
      <div className="row">
        <label className="field wide">
          Pattern
          <select value={pattern} onChange={({ target }) => change({ pattern: target.value as ExchangePattern })}>
            <option value="InOut">Request (InOut): wait for a reply</option>
            <option value="InOnly">One way (InOnly)</option>
          </select>
        </label>
        {timed && (
          <label className="field">
            Time-out (s)
            <input
              type="number"
              required
              min="0.001"
              step="any"
              value={seconds}
              onChange={({ target }) => change({ seconds: target.value })}
            />
          </label>
        )}
      </div>
      <label className="field">
        Body
        <textarea
          className="code"
          rows={4}
          autoFocus
          spellCheck={false}
          value={body}
          onChange={({ target }) => change({ body: target.value })}
        />
      </label>
      <HeaderRows />
      {problem && (
        <p className="callout invalid" role="alert">
          {problem}
        </p>
      )}
      <footer className="reversed">
        <button className="button primary" title="Ctrl+Enter">
          {needsRun ? (isRunning ? 'Reload and send' : 'Run and send') : 'Send'}
        </button>
        {needsRun && (
          <button className="button" id="send-only">
            Send only
          </button>
        )}
        <span className="spacer" />
        {file && !isDrawn(file.path) && (
          <IconButton
            icon={Save}
            label="Keep as this file's sample"
            onClick={() =>
              void changeSetting('messages', file.path, {
                to: uri,
                body,
                headers:
                  headers.length > 0
                    ? Object.fromEntries(headers.filter(([name, value]) => name && !isSecretValue(name, value)))
                    : undefined,
                request: pattern === 'InOut',
              }).then(onSent, (error: unknown) => setProblem(messageOf(error)))
            }
          />
        )}
      </footer>
    </form>
  );
}

export function SendPopover(): ReactNode {
  const open = useSending(({ isOpen }) => isOpen);
  const setOpen = (isOpen: boolean): void => useSending.setState({ isOpen });
  return (
    <Popover.Root open={open} onOpenChange={setOpen}>
      <Popover.Anchor virtualRef={sendButton} />
      <Popover.Portal>
        <Popover.Content
          className="floating send"
          aria-label="Send a message"
          align="end"
          sideOffset={8}
          collisionPadding={8}
          // The button closes it by itself.
          onInteractOutside={(event) => sendButton.current?.contains(event.target as Node) && event.preventDefault()}
          onCloseAutoFocus={() => document.activeElement === document.body && sendButton.current?.focus()}
        >
          <SendForm onSent={() => setOpen(false)} />
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}
