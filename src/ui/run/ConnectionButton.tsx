import { useState, type ReactNode } from 'react';
import { parseBrokerUrl, type BrokerSettings } from '../../messaging/broker-settings';
import { FormDialog } from '../kit/FormDialog';
import { changeSetting } from '../workspace/settings';
import { useSettings, useWorkspace } from '../workspace/store';
import { connect, SANDBOX, useRun } from './run';

const words = {
  connecting: 'Connecting…',
  connected: 'Connected',
  reconnecting: 'Reconnecting…',
  failed: 'Not connected',
};

function ConnectionDialog({ onClose }: { onClose: () => void }): ReactNode {
  const { broker, connection } = useRun();
  const sandboxUrl = useWorkspace((state) => state.project?.sandboxUrl);
  const [own, setOwn] = useState(broker !== SANDBOX);
  const [settings, setSettings] = useState<BrokerSettings>(broker === SANDBOX ? { url: '' } : broker);
  const [name, setName] = useState('');
  const profiles = useSettings((state) => state.settings.brokers) ?? {};
  const submit = async (): Promise<void> => {
    await connect(own ? settings : SANDBOX);
    const { url, login, dialect, readOnly } = settings;
    if (own && name.trim())
      await changeSetting('brokers', name.trim(), {
        url: url.trim(),
        login: login || undefined,
        dialect,
        readOnly: readOnly || undefined,
      });
  };
  const field = (
    name: 'url' | 'login' | 'passcode',
  ): { value: string; onChange: (event: { target: { value: string } }) => void } => ({
    value: settings[name] ?? '',
    onChange: ({ target }) => setSettings({ ...settings, [name]: target.value }),
  });
  return (
    <FormDialog
      title="Broker connection"
      description="Running routes stop when the broker changes."
      submitLabel="Connect"
      onSubmit={submit}
      onClose={onClose}
    >
      {'problem' in connection && <p className="callout unsupported">{connection.problem}</p>}
      <label className="choice">
        <input type="radio" name="broker" checked={!own} onChange={() => setOwn(false)} />
        <span>
          Sandbox <small>Built in, in memory. {sandboxUrl && `Other programs reach it at ${sandboxUrl}.`}</small>
        </span>
      </label>
      <label className="choice">
        <input type="radio" name="broker" checked={own} onChange={() => setOwn(true)} />
        <span>
          Another broker{' '}
          <small>ActiveMQ Classic, Artemis or RabbitMQ. Routes that you run take real messages from it.</small>
        </span>
      </label>
      {own && (
        <>
          {Object.keys(profiles).length > 0 && (
            <div className="line">
              {Object.entries(profiles).map(([title, profile]) => (
                <button key={title} type="button" className="button" onClick={() => setSettings(profile)}>
                  {title}
                </button>
              ))}
            </div>
          )}
          <label className="field">
            {' '}
            URL
            <input
              className="code"
              required
              placeholder="stomp://localhost:61613 or ws://localhost:61614"
              spellCheck={false}
              {...field('url')}
            />
          </label>
          <div className="row">
            <label className="field">
              Login
              <input autoComplete="off" {...field('login')} />
            </label>
            <label className="field">
              Password
              <input type="password" autoComplete="off" {...field('passcode')} />
            </label>
          </div>
          <label className="choice">
            <input
              type="checkbox"
              checked={settings.readOnly ?? false}
              onChange={({ target }) => setSettings({ ...settings, readOnly: target.checked })}
            />
            <span>
              Read-only <small>Nothing is sent, and nothing is taken from a queue.</small>
            </span>
          </label>
          <label className="field">
            Keep in signalbox.yaml as
            <input
              placeholder="a name, such as staging"
              value={name}
              onChange={({ target }) => setName(target.value)}
            />
          </label>
          <p className="hint">The password is not stored.</p>
        </>
      )}
    </FormDialog>
  );
}

export function ConnectionButton(): ReactNode {
  const { broker, connection } = useRun();
  const [open, setOpen] = useState(false);
  const name = broker === SANDBOX ? 'Sandbox' : parseBrokerUrl(broker.url).host;
  const detail = 'problem' in connection ? connection.problem : 'server' in connection ? connection.server : '';
  return (
    <>
      <button
        className={`button connection ${connection.status}`}
        aria-label={`Broker: ${name}, ${words[connection.status]}`}
        title={detail}
        onClick={() => setOpen(true)}
      >
        <span className="dot" />
        <span className="ellipsis">{name}</span>
        <small>{broker.readOnly && connection.status === 'connected' ? 'Read-only' : words[connection.status]}</small>
      </button>
      {open && <ConnectionDialog onClose={() => setOpen(false)} />}
    </>
  );
}
