import { Broker } from '../broker/broker';
import { memorySocket } from '../broker/memory-socket';
import { Applications } from '../engine/applications';
import type { Files } from '../engine/running/host';
import { BrokerConnection } from '../messaging/broker-connection';
import type { Application } from '../project/application';
import type { MessageSnapshot, TracedError } from '../trace/events';
import type { Scenario } from './file';

export interface Difference {
  readonly what: string;
  readonly expected: string;
  readonly actual: string;
}

/** How long a scenario may take, and how long nothing must happen for it to have ended. */
const [LIMIT_MS, QUIET_MS, AWAITED_MS] = [30_000, 30, 3000];

/** What is written goes nowhere, so that a scenario changes nothing on disk. */
const NO_FILES: Files = {
  list: () => Promise.resolve([]),
  read: () => Promise.resolve(undefined),
  write: () => Promise.resolve(true),
  move: () => Promise.resolve(),
};

function compare(
  what: string,
  { body, headers = {} }: NonNullable<Scenario['expect']['reply']>,
  actual: MessageSnapshot,
): Difference[] {
  const headerOf = (name: string): string =>
    actual.headers.find(([given]) => given.toLowerCase() === name.toLowerCase())?.[1].text ?? '(not set)';
  const all = [
    ...(body === undefined ? [] : [{ what: `${what}: body`, expected: body, actual: actual.body.text }]),
    ...Object.entries(headers).map(([name, expected]) => ({
      what: `${what}: header ${name}`,
      expected,
      actual: headerOf(name),
    })),
  ];
  return all.filter((one) => one.expected !== one.actual);
}

/** Plays a scenario on a sandbox broker of its own, and gives what was not as expected. */
export async function runScenario(
  { standIns, send, expect }: Scenario,
  applications: readonly Application[],
): Promise<Difference[]> {
  const broker = new Broker();
  const connection = await BrokerConnection.open({ url: 'stomp://sandbox' }, () => memorySocket(broker), {
    state: () => undefined,
    warning: () => undefined,
  });
  const sent: { to: string; message: MessageSnapshot }[] = [];
  const open = new Set<string>();
  let [own, first, lastEvent]: [string?, string?, number?] = [];
  const ends = new Map<string | undefined, { error?: TracedError; message: MessageSnapshot }>();
  const withStandIns = ({ settings, ...rest }: Application): Application => ({
    ...rest,
    settings: { ...settings, standIns: { ...settings.standIns, ...standIns } },
  });
  const running = await Applications.create(applications.map(withStandIns), {
    isPassive: true,
    files: NO_FILES,
    connectionTo: () => Promise.resolve(connection),
    onTrace(event) {
      lastEvent = Date.now();
      if (event.type === 'exchange-started') {
        open.add(event.exchange);
        own ??= event.exchange;
        if (event.node) first ??= event.exchange;
      } else if (event.type === 'exchange-finished') ends.set(event.exchange, (open.delete(event.exchange), event));
      else if (event.type === 'step-entered' && /^(to|toD|wireTap)$/.test(event.kind))
        sent.push({ to: event.label, message: event.message });
    },
  });
  const failureOf = (): TracedError | undefined => ends.get(first)?.error ?? ends.get(own)?.error;
  const differences = (): Difference[] => {
    const [failure, result, left] = [failureOf(), ends.get(own), [...sent]];
    const isExpected = failure
      ? expect.failure !== undefined && `.${failure.type}`.endsWith(`.${expect.failure}`)
      : expect.failure === undefined;
    return [
      ...(isExpected
        ? []
        : [
            {
              what: 'Failure',
              expected: expect.failure ?? '(none)',
              actual: failure ? `${failure.type}: ${failure.message}` : '(none)',
            },
          ]),
      ...(expect.reply && !failure
        ? result
          ? compare('Reply', expect.reply, result.message)
          : [{ what: 'Reply', expected: expect.reply.body ?? '', actual: '(none came)' }]
        : []),
      ...(expect.sent ?? []).flatMap((wanted) => {
        const [found] = left.splice((left.findIndex(({ to }) => to === wanted.to) + 1 || left.length + 1) - 1, 1);
        return found
          ? compare(`Sent to ${wanted.to}`, wanted, found.message)
          : [{ what: `Sent to ${wanted.to}`, expected: wanted.body ?? 'a message', actual: '(nothing)' }];
      }),
      ...left
        .filter(({ to }) => expect.sent?.some((wanted) => wanted.to === to))
        .map(({ to, message }) => ({ what: `Sent to ${to}`, expected: '(no more)', actual: message.body.text })),
    ];
  };
  try {
    const error = running.findings.find(({ kind }) => kind === 'invalid');
    if (error) return [{ what: 'Routes', expected: 'They start', actual: error.message }];
    const [failure] = await running.start();
    if (failure) throw failure.error;
    void running.engineAt(send.to).send({
      uri: send.to,
      pattern: send.request ? 'InOut' : 'InOnly',
      body: send.body,
      headers: Object.entries(send.headers ?? {}),
    });
    for (const end = Date.now() + LIMIT_MS; Date.now() < end;) {
      await new Promise((resolve) => setTimeout(resolve, QUIET_MS));
      // A route that failed sends no reply, so the request need not wait for its time-out.
      const isIdle = open.size === 0 || (open.size === 1 && open.has(own ?? '') && failureOf() !== undefined);
      if (
        isIdle &&
        Date.now() - (lastEvent ?? 0) >=
          (differences().some(({ actual }) => actual === '(nothing)') && !failureOf() ? AWAITED_MS : QUIET_MS)
      )
        break;
    }
    return differences();
  } finally {
    await running.stop(0);
    await connection.close();
  }
}
