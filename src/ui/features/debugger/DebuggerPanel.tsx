import { X } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { Stop } from '../../../engine/running/debugger';
import { IconButton } from '../../kit/IconButton';
import { attempt } from '../../kit/notices';
import { useAnswer } from '../../kit/useAnswer';
import { StackTrace } from '../../kit/StackTrace';
import { useRealCamel } from '../../state/real-camel/store';
import { openerOf } from '../../state/traffic/frames';
import { abilityAt } from '../../state/targets';
import { perform } from '../../kit/action';
import { formatTime, previewOf } from '../../state/traffic/format';
import { debugActions } from '../../state/actions/debugging';
import { BreakpointList, nameOf } from './BreakpointList';
import { MessageEditor } from './MessageEditor';
import { chooseStop, currentStop, placeOf, useDebugger } from '../../state/debugger/store';
import './debugger.css';

function Watch({ stop, text }: { stop: Stop; text: string }): ReactNode {
  const { value, problem } = useAnswer(async () => abilityAt(stop.id, 'debugging').evaluate(stop.id, text), stop);
  return (
    <li className="line code">
      <span className="grow wrap">
        <span className="muted">{text}</span>{' '}
        {problem ? <span className="bad">{problem}</span> : <output>{value && previewOf(value)}</output>}
      </span>
      <IconButton
        icon={X}
        label={`Stop watching ${text}`}
        onClick={() => useDebugger.setState(({ watches }) => ({ watches: watches.filter((other) => other !== text) }))}
      />
    </li>
  );
}

function Stopped({ stop }: { stop: Stop }): ReactNode {
  const { stops, watches } = useDebugger();
  const [typed, setTyped] = useState('');
  const { id, node, error, requesterWaitsUntil: until, message } = stop;
  const watch = (): void => {
    if (typed.trim()) useDebugger.setState({ watches: [...new Set([...watches, typed.trim()])] });
    setTyped('');
  };
  return (
    <>
      <section className="scroll" aria-label="Stopped exchange">
        <div className="line steps">
          {[debugActions.continue, debugActions.over, debugActions.into, debugActions.out].map((action) => (
            <IconButton
              key={action.label}
              icon={action.icon}
              label={action.label}
              title={`${action.label} (${action.keys?.[0] ?? ''})`}
              onClick={() => perform(action)}
            />
          ))}
          <h4 className="ellipsis">
            {error ? 'Failed at' : 'Before'} {nameOf(placeOf(node)?.node)}
          </h4>
        </div>
        {error && (
          <p className="callout invalid">
            <strong>{error.type.replace(/.*\./, '')}</strong> {error.message}
          </p>
        )}
        {error?.stack && <StackTrace stack={error.stack} openerOf={openerOf} />}
        {stop.holdsThread && (
          <p className="hint">On real Camel, later messages queue behind this one, and time-outs run on.</p>
        )}
        {until !== undefined && (
          <p className="callout unsupported">
            Another program waits for this reply, and its time-out keeps running
            {until > 0 && `, until ${formatTime(until).slice(0, 8)}`}.
          </p>
        )}
        {stops.length > 1 && (
          <select
            aria-label="Stopped exchanges"
            value={id}
            onChange={({ target }) => chooseStop(stops.find((other) => other.id === Number(target.value)) ?? stop)}
          >
            {stops.slice(0, 200).map((other) => (
              <option key={other.id} value={other.id}>
                {previewOf(other.message.body).slice(0, 24)} at {nameOf(placeOf(other.node)?.node).slice(0, 40)}
              </option>
            ))}
          </select>
        )}
        <input
          className="code"
          aria-label="Evaluate and watch"
          placeholder="Evaluate and watch: ${header.n}"
          spellCheck={false}
          value={typed}
          onChange={({ target }) => setTyped(target.value)}
          onKeyDown={({ key }) => key === 'Enter' && watch()}
        />
        <ul aria-label="Watches">
          {watches.map((text) => (
            <Watch key={text} stop={stop} text={text} />
          ))}
        </ul>
      </section>
      <section className="scroll" aria-label="Stopped message">
        <MessageEditor
          key={id}
          message={message}
          onChange={(...change) => attempt(() => abilityAt(id, 'debugging').change(id, ...change))}
          partsOf={async (...place) => abilityAt(id, 'inspecting').partsOf(id, ...place)}
        />
      </section>
    </>
  );
}

/** Breakpoints do nothing in such a JVM, which would be a riddle. */
function OnlyTraced(): ReactNode {
  const jvms = useRealCamel((state) => state.jvms);
  return jvms
    .filter(({ isAllowed }) => !isAllowed)
    .map((jvm) => (
      <p key={jvm.key} className="callout unsupported">
        The JVM {jvm.pid} ({jvm.main}) is only traced, so it stops nowhere.{' '}
        <button className="link" onClick={() => attempt(() => jvm.allow(true))}>
          Allow stopping and changing
        </button>
      </p>
    ));
}

export function DebuggerPanel(): ReactNode {
  const stop = useDebugger(currentStop);
  return (
    <div className="fill debugger" data-stopped={stop !== undefined}>
      {stop ? (
        <Stopped stop={stop} />
      ) : (
        <div className="empty">
          <p>
            No exchange is stopped. Set a breakpoint with the dot on a step, in the gutter of the source, or with F9.
          </p>
          <OnlyTraced />
        </div>
      )}
      <BreakpointList />
    </div>
  );
}
