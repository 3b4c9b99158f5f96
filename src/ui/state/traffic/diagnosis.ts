import type { RequestRecord } from '../../../trace/records';
import { shortName } from '../../../trace/wire/conversations';
import type { Diagnosis } from '../../../trace/wire/diagnoses/diagnosis';
import { NO_CONSUMER } from '../../../trace/wire/diagnoses/problems';
import { callWorker } from '../../../worker/client';
import { SANDBOX, useRun } from '../run/run';
import { wire } from './wire';

/** The clocks of a watcher and of a route differ by a little. */
const SLACK_MS = 1000;

/** What the messages that were seen, and the sandbox's queues, say of a request that got no reply. */
export async function diagnosisOf(request: RequestRecord): Promise<Omit<Diagnosis, 'message' | 'count'> | undefined> {
  const { destination, at, endedAt = at, exchange } = request;
  const { diagnose } = await import('../../../trace/wire/diagnoses');
  // A real broker is asked only from the Broker view, and a JVM may be on another broker.
  const isOnSandbox = useRun.getState().broker === SANDBOX && exchange.jvm === undefined;
  const queues = isOnSandbox ? (await callWorker('queues')).queues : [];
  const all = diagnose(wire, { now: Math.max(Date.now(), endedAt + SLACK_MS), queues, seesAll: false });
  const seen = all.find(
    (one) => shortName(one.destination) === shortName(destination) && one.message.at >= at - SLACK_MS,
  );
  if (seen) return seen;
  const queue = queues.find(({ name }) => `queue://${name}` === destination);
  if (queue?.consumers !== 0) return undefined;
  return {
    ...NO_CONSUMER,
    destination,
    evidence: `Check that something consumes ${destination}: the broker counts no consumer.`,
  };
}
