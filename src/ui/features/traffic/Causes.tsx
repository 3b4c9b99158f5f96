import type { ReactNode } from 'react';
import type { Shown } from '../../../trace/conversation';
import { fateOf, redeliveryOf, takesFailure, throwerBefore, verdictOf, type Verdict } from '../../../trace/failures';
import { hopsOf, membersOf, type ExchangeRecord, type HopRecord } from '../../../trace/records';
import { simpleName } from '../../kit/StackTrace';
import { goToRecord } from '../../state/traffic/traffic';
import { titleOfHop } from './wording';

// Leads from a symptom to the step that threw, and from there to what became of its failure.

const MAX_LISTED = 3;
const MAX_LABEL = 60;

const DEEDS: Readonly<Record<Verdict, string>> = {
  caught: 'caught it',
  handled: 'handled it, so the exchange ended there with no failure',
  continued: 'took it, and let the route go on',
  'not-handled': 'ran, and did not handle it',
  'dead-letter': 'was given the message',
  lost: 'could not be given the message',
};

export function RecordLink({ record, children }: { record: Shown; children: ReactNode }): ReactNode {
  return (
    <button className="link inline" onClick={() => goToRecord(record)}>
      {children}
    </button>
  );
}

function HopLink({ hop }: { hop: HopRecord }): ReactNode {
  return (
    <RecordLink record={hop}>
      {titleOfHop(hop)} <span className="code">{hop.label.slice(0, MAX_LABEL)}</span>
    </RecordLink>
  );
}

export function Fate({ thrower }: { thrower: HopRecord }): ReactNode {
  if (takesFailure(thrower)) return null;
  const { redeliveries, recovery, handler } = fateOf(thrower);
  const tries = redeliveries === 1 ? 'once' : `${String(redeliveries)} times`;
  const verdict = handler && verdictOf(handler);
  return (
    <>
      {redeliveries > 0 && `It was tried again ${tries}${recovery ? ', and then went well' : ''}. `}
      {handler && (
        <>
          <HopLink hop={handler} /> {verdict ? DEEDS[verdict] : 'has it'}.
        </>
      )}
      {!handler && !recovery && thrower.exchange.error && 'No handler took it, so the exchange failed.'}
    </>
  );
}

/** One failure: where, what, and what became of it. */
export function Cause({ thrower }: { thrower: HopRecord }): ReactNode {
  const { error, route } = thrower;
  return (
    <p className="callout invalid">
      <HopLink hop={thrower} /> in {route} threw <strong>{simpleName(error?.type ?? '')}</strong>
      {error?.message && `: ${error.message.slice(0, 300)}`}
      <span className="fate">
        <Fate thrower={thrower} />
      </span>
    </p>
  );
}

/** What the handler was given. */
export function Taken({ handler }: { handler: HopRecord }): ReactNode {
  const thrower = throwerBefore(handler);
  return thrower && <Cause thrower={thrower} />;
}

/** Without the redeliveries, and without what only passes on a failure from further in. */
function throwersIn(exchanges: readonly ExchangeRecord[]): HopRecord[] {
  const hops = exchanges.flatMap(hopsOf).filter((hop) => hop.error && redeliveryOf(hop) === undefined);
  const texts = hops.map(({ node, error }) => `${node} ${error?.message ?? ''}`);
  // Of a message that the broker delivered again and again, the last try tells how it ended.
  return hops.filter((_, at) => !texts.includes(texts[at] ?? '', at + 1));
}

/** The failures in these exchanges and in all that came of them, even those that a handler has swallowed. */
export function Causes({ exchanges }: { exchanges: readonly ExchangeRecord[] }): ReactNode {
  const throwers = throwersIn(exchanges.flatMap(membersOf).slice(0, 200));
  if (throwers.length === 0) return null;
  // A time-out is only the symptom of what its consumer threw.
  const isSymptom = ({ error }: HopRecord): number => Number(/TimedOut|Timeout/.test(error?.type ?? ''));
  const listed = throwers.toSorted((a, b) => isSymptom(a) - isSymptom(b)).slice(0, MAX_LISTED);
  return (
    <section className="causes" aria-label="Failures">
      {listed.map((thrower) => (
        <Cause key={thrower.key} thrower={thrower} />
      ))}
      {throwers.length > MAX_LISTED && (
        <p className="hint">And {(throwers.length - MAX_LISTED).toLocaleString('en')} more.</p>
      )}
    </section>
  );
}
