import { Download, Ellipsis, Eraser, FolderOpen, Repeat } from 'lucide-react';
import { useEffect, type ReactNode } from 'react';
import { MAX_RECORDING_BYTES, readRecording, writeRecording } from '../../../trace/wire/recording';
import { Menu, type MenuItem } from '../../kit/Menu';
import { attempt } from '../../kit/notices';
import { pickFiles, saveAs } from '../../kit/save-as';
import { Tabs } from '../../kit/Tabs';
import { confirmReplay } from './changes';
import { ConversationsTab } from './ConversationsTab';
import { DiagnosesTab } from './DiagnosesTab';
import { MessagesTab } from './MessagesTab';
import { QueuesTab } from './QueuesTab';
import { RepliesNote, WatchControls, WatchNotes } from './Watching';
import { clearMessages, showRecording, startSampling, TABS, useMonitor } from './store';
import { useRun } from '../../state/run/run';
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

export default function MonitorView(): ReactNode {
  const tab = useMonitor((state) => state.tab);
  const recording = useMonitor((state) => state.recording);
  const problems = useMonitor(({ diagnoses }) => diagnoses.length);
  const broker = useRun((state) => state.broker);
  const isConnecting = useRun(({ connection }) => connection.status === 'connecting');
  useEffect(() => (isConnecting ? undefined : startSampling()), [tab, broker, isConnecting]);
  const choices = {
    ...TABS,
    diagnoses: <>Diagnoses {problems > 0 && <span className="chip failed">{problems}</span>}</>,
  };
  return (
    <section className="pane monitor" aria-label="Broker">
      <header>
        <h2 className="unseen">Broker</h2>
        <Tabs
          label="Part of the broker"
          choices={choices}
          value={tab}
          onChange={(chosen) => useMonitor.setState({ tab: chosen })}
        />
        <span className="spacer" />
        {recording && <span className="chip ellipsis">Recording: {recording}</span>}
        <WatchControls />
        <Menu icon={Ellipsis} label="Recordings" items={recordingMenu} />
      </header>
      {tab !== 'queues' && <WatchNotes />}
      {tab === 'conversations' && <RepliesNote />}
      {
        {
          queues: <QueuesTab />,
          messages: <MessagesTab />,
          conversations: <ConversationsTab />,
          diagnoses: <DiagnosesTab />,
        }[tab]
      }
    </section>
  );
}
