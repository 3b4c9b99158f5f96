import { RotateCw } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { AGENT_PORT, type JvmProcess } from '../../../api/jvms';
import { closeDialog } from '../../kit/dialogs';
import { FormDialog } from '../../kit/FormDialog';
import { useAnswer } from '../../kit/useAnswer';
import { attach, reach } from '../../state/real-camel/jvms';
import { callServer } from '../../state/real-camel/server';
import { useRealCamel } from '../../state/real-camel/store';
import './real-camel.css';

type Choice = number | 'elsewhere';

function Process({ jvm, isChosen, onChoose }: { jvm: JvmProcess; isChosen: boolean; onChoose: () => void }): ReactNode {
  const { pid, name, camel, folder } = jvm;
  return (
    <label className="choice">
      <input type="radio" name="jvm" checked={isChosen} onChange={onChoose} />
      <span className="wrap">
        {name}
        <small>{[`Process ${String(pid)}`, camel && `Camel ${camel}`, folder].filter(Boolean).join(' · ')}</small>
      </span>
    </label>
  );
}

export default function AttachDialog(): ReactNode {
  const [looks, setLooks] = useState(0);
  const [picked, setPicked] = useState<Choice>();
  const [port, setPort] = useState(String(AGENT_PORT));
  const [token, setToken] = useState('');
  const attached = useRealCamel((state) => state.jvms);
  const { value: all, problem } = useAnswer(() => callServer('list'), looks);
  const free = all?.filter(({ pid }) => !attached.some((jvm) => jvm.pid === String(pid)));
  const choice = picked ?? (free?.length === 1 ? free[0]?.pid : undefined);
  const submit = async (): Promise<void> => {
    if (choice === undefined) throw new Error('Choose a JVM.');
    await (choice === 'elsewhere' ? reach(Number(port), token) : attach(choice));
  };
  return (
    <FormDialog
      title="Attach to a JVM"
      description="It needs no restart. Signalbox only traces, until you allow more, and detaching leaves the application as it was."
      submitLabel="Attach"
      onSubmit={submit}
      onClose={closeDialog}
      more={
        <button type="button" className="button" onClick={() => setLooks(looks + 1)}>
          <RotateCw /> Look again
        </button>
      }
    >
      <div className="processes" role="radiogroup" aria-label="JVMs">
        {problem && <p className="callout invalid">{problem}</p>}
        {free?.length === 0 && (
          <p className="hint">No {all?.length ? 'other ' : ''}Camel JVM of yours is running on this machine.</p>
        )}
        {free?.map((jvm) => (
          <Process key={jvm.pid} jvm={jvm} isChosen={choice === jvm.pid} onChoose={() => setPicked(jvm.pid)} />
        ))}
        <label className="choice">
          <input type="radio" name="jvm" checked={choice === 'elsewhere'} onChange={() => setPicked('elsewhere')} />
          <span>
            A JVM elsewhere
            <small>
              Through a tunnel. <span className="code">signalbox agent --out FILE</span> gives the jar and its token.
            </small>
          </span>
        </label>
      </div>
      {choice === 'elsewhere' && (
        <div className="row">
          <label className="field">
            Local port
            <input
              type="number"
              required
              min={1}
              max={65_535}
              value={port}
              onChange={({ target }) => setPort(target.value)}
            />
          </label>
          <label className="field wide">
            Token
            <input
              type="password"
              required
              autoComplete="off"
              value={token}
              onChange={({ target }) => setToken(target.value)}
            />
          </label>
        </div>
      )}
    </FormDialog>
  );
}
