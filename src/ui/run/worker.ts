import { systemClock } from '../../engine/clock';
import { Engine } from '../../engine/engine';
import { BrokerConnection } from '../../messaging/broker-connection';
import { isWebSocketUrl, STOMP_SUBPROTOCOLS } from '../../messaging/broker-settings';
import type { TraceEvent } from '../../trace/events';
import type { Program, WorkerApi, WorkerCall, WorkerMessage } from './protocol';

/** Long enough for steps that are merely busy, short enough that Stop feels immediate. */
const STOP_GRACE_MS = 300;
const BATCH_MS = 12;

const post = (message: WorkerMessage): void => postMessage(message);

let batch: TraceEvent[] = [];
function onTrace(event: TraceEvent): void {
  if (batch.push(event) > 1) return;
  setTimeout(() => {
    post({ type: 'trace', events: batch });
    batch = [];
  }, BATCH_MS);
}

function compile({ files, properties }: Program): Promise<Engine> {
  const connectionTo = (): Promise<BrokerConnection> =>
    connection ? Promise.resolve(connection) : Promise.reject(new Error('Not connected to a broker.'));
  return Engine.create(files, { placeholders: { properties, environment: new Map() }, onTrace, connectionTo });
}

let connection: BrokerConnection | undefined;
let engine: Engine | undefined;
let properties: Program['properties'] = new Map();

const api: WorkerApi = {
  check: async (program) => (await compile(program)).findings,

  async connect(settings, bridgeUrl) {
    const opened = await BrokerConnection.open(
      settings,
      (url) => new WebSocket(isWebSocketUrl(url) ? url : bridgeUrl + encodeURIComponent(url.href), STOMP_SUBPROTOCOLS),
      {
        state: (state) => post({ type: 'connection', state }),
        warning: (text) => onTrace({ type: 'log', at: systemClock.now(), level: 'WARN', logger: 'broker', text }),
      },
    );
    const previous = connection;
    connection = opened;
    await api.run({ files: [], properties });
    await previous?.close();
  },

  async run(program) {
    const next = await compile(program);
    await engine?.stop(STOP_GRACE_MS);
    properties = program.properties;
    engine = undefined;
    await next.start();
    engine = next;
  },

  send(message) {
    if (!engine) throw new Error('Not connected to a broker.');
    void engine.send(message);
  },
};

let previousCall: Promise<unknown> = Promise.resolve();

addEventListener('message', ({ data: { id, method, args } }: MessageEvent<WorkerCall>) => {
  const call = (): unknown =>
    (api as unknown as Record<typeof method, (...args: unknown[]) => unknown>)[method](...args);
  // Checks change nothing, so only they may overtake.
  const result = (method === 'check' ? Promise.resolve() : previousCall).then(call).then(
    (value) => post({ type: 'result', id, value }),
    (error: unknown) => post({ type: 'result', id, error: (error as Error).message }),
  );
  if (method !== 'check') previousCall = result;
});
