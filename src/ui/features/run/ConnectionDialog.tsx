import { useState, type ReactNode } from 'react';
import { parseBrokerUrls, parseManagementUrl, type BrokerSettings } from '../../../messaging/broker-settings';
import { closeDialog } from '../../kit/dialogs';
import { FormDialog } from '../../kit/FormDialog';
import { attempt, notify } from '../../kit/notices';
import { allowAddresses } from '../../state/workspace/server';
import { changeSetting } from '../../state/workspace/settings';
import { useSettings, useWorkspace } from '../../state/workspace/store';
import { connect, SANDBOX, useRun } from '../../state/run/run';
import { callWorker } from '../../../worker/client';

type TextSetting = 'url' | 'login' | 'passcode' | 'management' | 'managementLogin' | 'managementPasscode';

/** A pasted JMS address may have a password among its options. */
function withoutOptions(url: string): string {
  const urls = parseBrokerUrls(url).map(({ href }) => href);
  if (!url.includes('?')) return url.trim();
  return urls.length > 1 ? `failover:(${urls.join()})` : urls.join();
}

async function connectAndKeep(settings: BrokerSettings, name: string): Promise<void> {
  if (settings.management) parseManagementUrl(settings.management);
  await connect(settings);
  const { url, login, dialect, readOnly, management, managementLogin } = settings;
  if (!name) return;
  await changeSetting('brokers', name, {
    url: withoutOptions(url),
    login: login || undefined,
    dialect,
    readOnly: readOnly || undefined,
    management: management?.trim() || undefined,
    managementLogin: (management && managementLogin) || undefined,
  });
}

async function offerManagement(settings: BrokerSettings, name: string): Promise<void> {
  const management = await callWorker('usualManagement');
  if (management === undefined) return;
  await allowAddresses(management);
  if (!(await callWorker('managementAnswersAt', management)) || useRun.getState().broker !== settings) return;
  notify({
    isPlain: true,
    text: `The broker's management answers at ${management}. With it, Signalbox shows depths and types, and moves messages whole.`,
    choices: [{ label: 'Connect with it', choose: () => connectAndKeep({ ...settings, management }, name) }],
  });
}

function BrokerFields({
  settings,
  onChange,
}: {
  settings: BrokerSettings;
  onChange: (settings: BrokerSettings) => void;
}): ReactNode {
  const profiles = Object.entries(useSettings((state) => state.settings.brokers) ?? {});
  const field = (name: TextSetting): { value: string; onChange: (event: { target: { value: string } }) => void } => ({
    value: settings[name] ?? '',
    onChange: ({ target }) => onChange({ ...settings, [name]: target.value }),
  });
  return (
    <>
      {profiles.length > 0 && (
        <div className="line">
          {profiles.map(([title, profile]) => (
            <button key={title} type="button" className="button" onClick={() => onChange(profile)}>
              {title}
            </button>
          ))}
        </div>
      )}
      <label className="field">
        URL
        <input
          className="code"
          required
          placeholder="stomp://localhost:61613, ws://…, tcp://… or failover:(…)"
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
      <label className="field">
        Management address
        <input
          className="code"
          placeholder="For depths, types and moves: http://localhost:8161"
          spellCheck={false}
          {...field('management')}
        />
      </label>
      {settings.management && (
        <div className="row">
          <label className="field">
            Its login
            <input autoComplete="off" placeholder="The broker’s" {...field('managementLogin')} />
          </label>
          <label className="field">
            Its password
            <input type="password" autoComplete="off" placeholder="The broker’s" {...field('managementPasscode')} />
          </label>
        </div>
      )}
      <label className="choice">
        <input
          type="checkbox"
          checked={settings.readOnly ?? false}
          onChange={({ target }) => onChange({ ...settings, readOnly: target.checked })}
        />
        <span>
          Read-only <small>Nothing is sent, taken or changed.</small>
        </span>
      </label>
    </>
  );
}

export function ConnectionDialog(): ReactNode {
  const { broker, connection } = useRun();
  const sandboxUrl = useWorkspace((state) => state.project?.sandboxUrl);
  const [isOwn, setOwn] = useState(broker !== SANDBOX);
  const [settings, setSettings] = useState<BrokerSettings>(broker === SANDBOX ? { url: '' } : broker);
  const [name, setName] = useState('');
  const submit = async (): Promise<void> => {
    if (!isOwn) return connect(SANDBOX);
    await connectAndKeep(settings, name.trim());
    if (!settings.management) attempt(() => offerManagement(settings, name.trim()));
  };
  return (
    <FormDialog
      title="Broker connection"
      description="Running routes stop when the broker changes."
      submitLabel="Connect"
      onSubmit={submit}
      onClose={closeDialog}
    >
      {'problem' in connection && <p className="callout unsupported">{connection.problem}</p>}
      <label className="choice">
        <input type="radio" name="broker" checked={!isOwn} onChange={() => setOwn(false)} />
        <span>
          Sandbox <small>Built in, in memory. {sandboxUrl && `Other programs reach it at ${sandboxUrl}.`}</small>
        </span>
      </label>
      <label className="choice">
        <input type="radio" name="broker" checked={isOwn} onChange={() => setOwn(true)} />
        <span>
          Another broker{' '}
          <small>ActiveMQ Classic, Artemis or RabbitMQ. Routes that you run take real messages from it.</small>
        </span>
      </label>
      {isOwn && (
        <>
          <BrokerFields settings={settings} onChange={setSettings} />
          <label className="field">
            Keep in signalbox.yaml as
            <input
              placeholder="A name, such as staging. No password is kept"
              value={name}
              onChange={({ target }) => setName(target.value)}
            />
          </label>
        </>
      )}
    </FormDialog>
  );
}
