import { useCallback, useState, type ReactNode } from 'react';
import type { Stop } from '../../../engine/running/debugger';
import type { Scope } from '../../../targets/target';
import type { Caller } from '../../../trace/callers';
import { perform } from '../../kit/action';
import { Failure } from '../../kit/Failure';
import { IconButton } from '../../kit/IconButton';
import { attempt } from '../../kit/notices';
import { MessageView } from '../../kit/values/MessageView';
import { PickingContext } from '../../kit/values/Tree';
import { debugActions } from '../../state/actions/debugging';
import { editingAt } from '../../state/debugger/editing';
import { chooseStop, currentStop, placeOf, useDebugger } from '../../state/debugger/store';
import { useRealCamel } from '../../state/real-camel/store';
import { FIELD_MENU } from '../../state/traffic/fields';
import { formatTime, previewOf } from '../../state/traffic/format';
import { openerOf } from '../../state/traffic/frames';
import { BreakpointList, nameOf } from './BreakpointList';
import { CallStack, nameOfCaller } from './CallStack';
import { MessageEditor } from './MessageEditor';
import { Watches } from './Watches';
import './debugger.css';

const MAX_LISTED = 200;

function OtherStops({ stop }: { stop: Stop }): ReactNode {
  const stops = useDebugger((state) => state.stops);
  if (stops.length < 2) return null;
  return (
    <select
      aria-label="Stopped exchanges"
      value={stop.id}
      onChange={({ target }) => chooseStop(stops.find((other) => other.id === Number(target.value)) ?? stop)}
    >
      {stops.slice(0, MAX_LISTED).map((other) => (
        <option key={other.id} value={other.id}>
          {previewOf(other.message.body).slice(0, 24)} at {nameOf(placeOf(other.node)?.node).slice(0, 40)}
        </option>
      ))}
    </select>
  );
}

function Stopped({ stop }: { stop: Stop }): ReactNode {
  const { id, node, error, requesterWaitsUntil: until, message } = stop;
  const [choice, setChoice] = useState<{ stop: number; caller: Caller | undefined }>();
  const caller = choice?.stop === id ? choice.caller : undefined;
  const editingOf = useCallback((scope: Scope | 'body', name: string) => editingAt(id, scope, name), [id]);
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
          <h3 className="ellipsis">
            {error ? 'Failed at' : 'Before'} {nameOf(placeOf(node)?.node)}
          </h3>
        </div>
        {error && <Failure error={error} openerOf={openerOf} />}
        {until !== undefined && (
          <p className="callout unsupported">
            Another program waits for this reply, and its time-out keeps running
            {until > 0 && `, until ${formatTime(until).slice(0, 8)}`}.
          </p>
        )}
        <OtherStops stop={stop} />
        <CallStack stop={stop} chosen={caller} onChoose={(chosen) => setChoice({ stop: id, caller: chosen })} />
        {stop.holdsThread && (
          <p className="hint">On real Camel, later messages queue behind this one, and time-outs run on.</p>
        )}
      </section>
      <section className="scroll" aria-label="Stopped message" tabIndex={0}>
        <PickingContext value={FIELD_MENU}>
          {caller ? (
            <MessageView
              key={caller.key}
              title={`As it came to ${nameOfCaller(caller).slice(0, 50)}`}
              message={caller.type === 'hop' ? caller.before : caller.message}
            />
          ) : (
            <MessageEditor key={id} message={message} editingOf={editingOf} />
          )}
        </PickingContext>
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

export default function DebuggerPanel(): ReactNode {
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
      <div className="scroll aside">
        {stop && <Watches stop={stop} />}
        <BreakpointList />
      </div>
    </div>
  );
}
