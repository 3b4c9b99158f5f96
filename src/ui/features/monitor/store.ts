import { create } from 'zustand';
import type { Advice, QueueInfo } from '../../../messaging/admin/management/management';
import type { WatchStatus } from '../../../messaging/admin/watching/watcher';
import { latenciesOf, type Latencies } from '../../../trace/wire/conversations';
import { diagnose } from '../../../trace/wire/diagnoses';
import type { Diagnosis } from '../../../trace/wire/diagnoses/diagnosis';
import type { SeenMessage } from '../../../trace/wire/message';
import { messageOf, notify } from '../../kit/notices';
import { useRealCamel } from '../../state/real-camel/store';
import { useRun } from '../../state/run/run';
import { onTargetEvent } from '../../state/targets';
import { wire } from '../../state/traffic/wire';
import { callWorker, onWorkerEvent } from '../../../worker/client';

export const TABS = {
  queues: 'Queues',
  messages: 'Messages',
  conversations: 'Conversations',
  diagnoses: 'Diagnoses',
} as const;
const SAMPLE_MS = 2000;
const SAMPLES_KEPT = 60;

interface Monitor {
  readonly tab: keyof typeof TABS;
  /** One for each destination that is watched. */
  readonly watching: readonly (WatchStatus & { readonly uri: string; readonly isAllowed: boolean })[];
  readonly isChangingWatch: boolean;
  /** The name of the recording that is shown in the place of live traffic. */
  readonly recording: string | undefined;
  /** How many messages have ever come. */
  readonly seen: number;
  /** What the list shows while it is paused. */
  readonly frozen: readonly SeenMessage[] | undefined;
  readonly selected: SeenMessage | undefined;
  readonly compared: SeenMessage | undefined;
  /** Undefined until the broker has answered. */
  readonly queues: readonly QueueInfo[] | undefined;
  readonly waiting: ReadonlySet<string> | undefined;
  readonly queueAdvice: Advice | undefined;
  /** Messages a second into each queue, oldest first. */
  readonly rates: ReadonlyMap<string, readonly number[]>;
  readonly diagnoses: readonly Diagnosis[];
  readonly latencies: readonly Latencies[];
  /** Of the move or replay that is under way. */
  readonly done: number;
}

const NOTHING_SEEN = {
  seen: 0,
  recording: undefined,
  frozen: undefined,
  selected: undefined,
  compared: undefined,
  diagnoses: [],
  latencies: [],
};
const NO_QUEUES = { queues: undefined, waiting: undefined, queueAdvice: undefined, rates: new Map<string, number[]>() };
export const useMonitor = create<Monitor>(() => ({
  tab: 'queues',
  watching: [],
  isChangingWatch: false,
  done: 0,
  ...NOTHING_SEEN,
  ...NO_QUEUES,
  seen: wire.evicted + wire.messages.length,
}));

export function clearMessages(): void {
  wire.clear();
  useMonitor.setState(NOTHING_SEEN);
}

/** Up to when all that was sent has been seen. */
let watchedUntil = 0;

function rediagnose(): void {
  const { watching, recording, queues = [], waiting } = useMonitor.getState();
  const isSeeing =
    watching.length > 0 || (!recording && useRealCamel.getState().jvms.some(({ isTracing }) => isTracing));
  watchedUntil = isSeeing ? Date.now() : Math.max(watchedUntil, wire.messages.at(-1)?.at ?? 0);
  useMonitor.setState({
    latencies: latenciesOf(wire.conversations),
    diagnoses: diagnose(wire, {
      now: watchedUntil,
      queues: recording ? [] : queues,
      seesAll: seesReplies,
      seesAllSince,
      waiting,
    }),
  });
}

let seesReplies = false;
/** A request that was seen while only some queues were watched may have had its reply unseen. */
let seesAllSince = 0;

const showsReplies = ({ mode, uri }: Monitor['watching'][number]): boolean =>
  mode === 'live' && /:(queue:)?>$/.test(uri) && !uri.includes('topic:');

export async function watch(uris: readonly string[], allowed: readonly string[] = []): Promise<void> {
  if (useMonitor.getState().recording && uris.length > 0) clearMessages();
  if (!seesReplies) seesAllSince = Date.now();
  useMonitor.setState({ isChangingWatch: true });
  const statuses = await callWorker('watch', uris, allowed).catch((error: unknown) => {
    useMonitor.setState({ watching: [], isChangingWatch: false });
    throw error;
  });
  const watching = statuses.map((status, at) => ({
    ...status,
    uri: uris[at] ?? '',
    isAllowed: allowed.includes(uris[at] ?? ''),
  }));
  if (uris.length > 0) seesReplies = watching.some(showsReplies);
  useMonitor.setState({ watching, isChangingWatch: false });
}

export async function showRecording(recording: string, messages: readonly SeenMessage[]): Promise<void> {
  await watch([]);
  clearMessages();
  wire.add(messages);
  seesAllSince = 0;
  [watchedUntil, seesReplies] = [
    messages.at(-1)?.at ?? 0,
    messages.some(({ destination }) => destination.startsWith('temp-')),
  ];
  useMonitor.setState(({ tab }) => ({ recording, seen: messages.length, tab: tab === 'queues' ? 'messages' : tab }));
  rediagnose();
}

let sampledAt = 0;

/** An answer that nobody wants any more is dropped. */
export async function sampleQueues(isWanted = (): boolean => true): Promise<void> {
  const { broker } = useRun.getState();
  const { queues, advice, waiting } = await callWorker('queues').catch((error: unknown) => ({
    queues: useMonitor.getState().queues ?? [],
    advice: { text: messageOf(error) },
    waiting: undefined,
  }));
  if (useRun.getState().broker !== broker || !isWanted()) return;
  const { queues: before = [], rates } = useMonitor.getState();
  const seconds = (Date.now() - sampledAt) / 1000;
  sampledAt = Date.now();
  const counted = new Map(before.map(({ name, enqueued }) => [name, enqueued]));
  const rateOf = ({ name, enqueued = 0 }: QueueInfo): number =>
    Math.max(enqueued - (counted.get(name) ?? enqueued), 0) / seconds;
  useMonitor.setState({
    queues,
    waiting,
    queueAdvice: advice,
    rates: new Map(
      queues.map((queue) => [queue.name, [...(rates.get(queue.name) ?? []), rateOf(queue)].slice(-SAMPLES_KEPT)]),
    ),
  });
}

/** Asks the broker about its queues while that is of use, until the returned function is called. */
export function startSampling(): () => void {
  let isStopped = false;
  let timer: ReturnType<typeof setTimeout> | undefined;
  const sample = async (): Promise<void> => {
    const { watching, tab } = useMonitor.getState();
    if (watching.length > 0 || tab === 'queues') await sampleQueues(() => !isStopped);
    if (watching.length > 0 || (wire.messages.length > 0 && !useMonitor.getState().recording)) rediagnose();
    if (!isStopped) timer = setTimeout(() => void sample(), SAMPLE_MS);
  };
  void sample();
  return () => {
    isStopped = true;
    clearTimeout(timer);
    // That there were none is soon untrue, and must not be said at the next visit.
    if (useMonitor.getState().queues?.length === 0) useMonitor.setState(NO_QUEUES);
  };
}

let frame: number | undefined;

function countSoon(): void {
  frame ??= requestAnimationFrame(() => {
    frame = undefined;
    useMonitor.setState({ seen: wire.evicted + wire.messages.length });
  });
}

onTargetEvent((event) => event.type === 'seen' && countSoon());
onWorkerEvent((event) => {
  if (event.type === 'gap') notify({ text: event.text });
  if (event.type === 'progress') useMonitor.setState({ done: event.done });
  if (event.type !== 'seen' || useMonitor.getState().recording) return;
  wire.add(event.messages);
  countSoon();
});

useRun.subscribe(({ broker }, previous) => {
  if (broker === previous.broker) return;
  useMonitor.setState(NO_QUEUES);
  void watch([]);
});
