import { X } from 'lucide-react';
import { useState, type KeyboardEvent, type ReactNode } from 'react';
import type { Stop } from '../../../engine/running/debugger';
import { IconButton } from '../../kit/IconButton';
import { useAnswer } from '../../kit/useAnswer';
import { addWatch, removeWatch, useDebugger } from '../../state/debugger/store';
import { abilityAt } from '../../state/targets';
import { previewOf } from '../../state/traffic/format';

function Watch({ stop, text }: { stop: Stop; text: string }): ReactNode {
  const { value, problem } = useAnswer(async () => abilityAt(stop.id, 'debugging').evaluate(stop.id, text), stop);
  return (
    <li className="line code">
      <span className="grow wrap">
        <span className="muted">{text}</span>{' '}
        {problem ? (
          <span className="bad">{problem}</span>
        ) : (
          <output>{value && (value.type === 'null' ? 'null' : previewOf(value))}</output>
        )}{' '}
        {value && value.type !== 'null' && <small>{value.type}</small>}
      </span>
      <IconButton icon={X} label={`Stop watching ${text}`} onClick={() => removeWatch(text)} />
    </li>
  );
}

export function Watches({ stop }: { stop: Stop }): ReactNode {
  const watches = useDebugger((state) => state.watches);
  const [typed, setTyped] = useState('');
  const onKeyDown = ({ key }: KeyboardEvent): void => {
    if (key !== 'Enter' || typed.trim() === '') return;
    addWatch(typed.trim());
    setTyped('');
  };
  return (
    <section aria-label="Watch">
      <h3>Watch</h3>
      <input
        className="code"
        aria-label="Evaluate and watch"
        placeholder="Evaluate and watch: ${header.n}"
        spellCheck={false}
        value={typed}
        onChange={({ target }) => setTyped(target.value)}
        onKeyDown={onKeyDown}
      />
      <ul aria-label="Watches">
        {watches.map((text) => (
          <Watch key={text} stop={stop} text={text} />
        ))}
      </ul>
    </section>
  );
}
