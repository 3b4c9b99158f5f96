import { Download, Ellipsis, Eraser, Eye, FolderOpen, Repeat, Square } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { MAX_RECORDING_BYTES, readRecording, writeRecording } from '../../../trace/wire/recording';
import { Menu, type MenuItem } from '../../kit/Menu';
import { attempt } from '../../kit/notices';
import { prompt } from '../../kit/Prompt';
import { pickFiles, saveAs } from '../../kit/save-as';
import { Tabs } from '../../kit/Tabs';
import { AdviceNote } from './AdviceNote';
import { brokerName, confirmReplay } from './changes';
import { ConversationsTab } from './ConversationsTab';
import { DestinationsTab } from './DestinationsTab';
import { DiagnosesTab } from './DiagnosesTab';
import { MessagesTab } from './MessagesTab';
import { clearMessages, showRecording, startSampling, TABS, useMonitor, watch } from './store';
import { wire } from '../../state/traffic/wire';
import './monitor.css';

async function openRecording(): Promise<void> {
  const [file] = await pickFiles('.jsonl');
  if (file && file.size > MAX_RECORDING_BYTES) throw new Error(`${file.name} is over the limit of 400 MB.`);
  if (file) await showRecording(file.name, readRecording(await file.text()));
}

function recordingMenu(): MenuItem[] {
  const ofMessages = [
    {
      label: 'Save as a recording',
      icon: Download,
      choose: () => saveAs('traffic.jsonl', new Blob(writeRecording(wire.messages))),
    },
    { label: 'Replay', icon: Repeat, choose: () => attempt(confirmReplay) },
    { label: 'Clear', icon: Eraser, choose: clearMessages },
  ];
  return [
    { label: 'Open a recording', icon: FolderOpen, choose: () => attempt(openRecording) },
    ...(wire.messages.length > 0 ? ofMessages : []),
  ];
}

function WatchForm(): ReactNode {
  const [uris, setUris] = useState('jms:queue:> jms:topic:>');
  const [isBusy, setBusy] = useState(false);
  const watching = useMonitor((state) => state.watching);
  const isOn = watching.length > 0;
  const toggle = (): Promise<void> => (
    setBusy(true),
    watch(isOn ? [] : uris.trim().split(/\s+/)).finally(() => setBusy(false))
  );
  return (
    <form className="line" onSubmit={(event) => (event.preventDefault(), attempt(toggle))}>
      {isOn &&
        (watching.every(({ mode }) => mode === 'live') ? (
          <span className="chip answered">Live</span>
        ) : (
          <span className="chip waiting">Incomplete</span>
        ))}
      <input
        className="code watched"
        aria-label="Destinations to watch"
        title="Endpoints, with spaces between them. > stands for any name."
        required
        disabled={isOn}
        spellCheck={false}
        value={uris}
        onChange={({ target }) => setUris(target.value)}
      />
      <button className={isOn ? 'button' : 'button primary'} disabled={isBusy}>
        {isOn ? (
          <>
            <Square /> Stop watching
          </>
        ) : (
          <>
            <Eye /> Watch
          </>
        )}
      </button>
    </form>
  );
}

/** What keeps each destination from being seen whole, and what the user may allow for a better look. */
function WatchNotes(): ReactNode {
  const watching = useMonitor((state) => state.watching);
  const allow = (uri: string, sideEffect: string): void => {
    const uris = watching.map((one) => one.uri);
    const allowed = watching.filter(({ isAllowed }) => isAllowed).map((one) => one.uri);
    prompt({
      title: `Change ${brokerName()} to watch ${uri}?`,
      description: sideEffect,
      submitLabel: 'Allow',
      onSubmit: () => watch(uris, [...allowed, uri]),
    });
  };
  return watching.map(({ uri, advice, sideEffect }) => (
    <AdviceNote key={uri} advice={advice}>
      {sideEffect && (
        <button className="link" onClick={() => allow(uri, sideEffect)}>
          See all of {uri}…
        </button>
      )}
    </AdviceNote>
  ));
}

export default function MonitorView(): ReactNode {
  const tab = useMonitor((state) => state.tab);
  const recording = useMonitor((state) => state.recording);
  const problems = useMonitor(({ diagnoses }) => diagnoses.length);
  useEffect(startSampling, [tab]);
  const choices = {
    ...TABS,
    diagnoses: <>Diagnoses {problems > 0 && <span className="chip failed">{problems}</span>}</>,
  };
  return (
    <section className="pane monitor" aria-label="Broker">
      <header>
        <Tabs
          label="Part of the broker"
          choices={choices}
          value={tab}
          onChange={(chosen) => useMonitor.setState({ tab: chosen })}
        />
        <span className="spacer" />
        {recording && <span className="chip ellipsis">Recording: {recording}</span>}
        <WatchForm />
        <Menu icon={Ellipsis} label="Recordings" items={recordingMenu} />
      </header>
      {tab !== 'destinations' && <WatchNotes />}
      {
        {
          messages: <MessagesTab />,
          conversations: <ConversationsTab />,
          diagnoses: <DiagnosesTab />,
          destinations: <DestinationsTab />,
        }[tab]
      }
    </section>
  );
}
