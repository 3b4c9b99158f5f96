import type { NodeId } from '../model/node';
import type { MessageSnapshot, TraceEvent } from './events';

// What the tracer in a real Camel JVM publishes. src/export/SignalboxTracer.java writes it.

export const TRACE_TOPIC = 'signalbox.trace';

/** Finds the node on the canvas. A step is `kind#n`: the nth of its kind in the route. Without one, the route's `from`. */
export type NodeFinder = (
  route: string,
  from: string,
  step?: string,
) => { readonly id: NodeId; readonly kind: string; readonly label: string } | undefined;

const MAX_OPEN = 100_000;

type Fields = Record<string, unknown>;
const textIn = (value: unknown): string => (typeof value === 'string' ? value : '');

function snapshotOf({ body, bodyType, headers }: Fields): MessageSnapshot {
  const entries = Object.entries(typeof headers === 'object' && headers ? headers : {});
  return {
    body: { type: typeof body === 'string' ? textIn(bodyType) : 'null', text: textIn(body) },
    headers: entries.map(([name, value]) => [name, { type: 'String', text: textIn(value) }]),
  };
}

/** Turns the events of any number of JVMs into ours. Anyone may send to the topic, so what is malformed is passed over. */
export class RemoteTraces {
  readonly #open = new Map<string, { hop: number; at: number; node: NodeId; level: string }>();
  /** The open hop at each depth of each exchange. */
  readonly #levels = new Map<string, number>();
  // Below zero, apart from the engine's own.
  #hops = 0;

  constructor(private readonly find: NodeFinder) {}

  eventsIn(json: string): TraceEvent[] {
    try {
      const { version, jvm, events } = JSON.parse(json) as Fields;
      return version === 1 ? (events as Fields[]).flatMap((fields) => this.#event(textIn(jvm), fields) ?? []) : [];
    } catch {
      return [];
    }
  }

  #close(key: string): void {
    this.#levels.delete(this.#open.get(key)?.level ?? '');
    this.#open.delete(key);
  }

  #event(jvm: string, fields: Fields): TraceEvent | undefined {
    const [type, exchange, route, from, step] = ['type', 'exchange', 'route', 'from', 'step'].map((name) =>
      textIn(fields[name]),
    ) as [string, string, string, string, string];
    const [at, message, key] = [Number(fields.at) || 0, snapshotOf(fields), `${jvm} ${String(fields.hop)}`];
    const error = typeof fields.error === 'string' ? { type: fields.error, message: textIn(fields.cause) } : undefined;
    if (type === 'start')
      return {
        type: 'exchange-started',
        at,
        exchange,
        node: this.find(route, from)?.id ?? (`remote ${route}` as NodeId),
        route: `${route} on ${jvm}`,
        endpoint: from,
        pattern: fields.pattern === 'InOut' ? 'InOut' : 'InOnly',
        message,
      };
    if (type === 'end') return { type: 'exchange-finished', at, exchange, error, message };
    if (type === 'enter') {
      const {
        id: node = `remote ${route} ${step}` as NodeId,
        kind = step.replace(/#.*/, ''),
        label = '',
      } = this.find(route, from, step) ?? {};
      const depth = Number(fields.depth) || 0;
      const level = `${String(depth)} ${exchange}`;
      this.#open.set(key, { hop: --this.#hops, at, node, level });
      this.#levels.set(level, this.#hops);
      if (this.#open.size > MAX_OPEN) this.#close(this.#open.keys().next().value ?? '');
      return {
        type: 'step-entered',
        at,
        exchange,
        hop: this.#hops,
        node,
        route: `${route} on ${jvm}`,
        kind,
        label,
        depth,
        within: this.#levels.get(`${String(depth - 1)} ${exchange}`),
        message,
      };
    }
    const entered = this.#open.get(key);
    this.#close(key);
    return (
      entered && {
        type: 'step-left',
        at,
        hop: entered.hop,
        node: entered.node,
        message,
        error,
        failed: error !== undefined,
        took: at - entered.at,
      }
    );
  }
}
