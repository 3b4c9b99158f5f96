import { Engine } from '../engine/engine';
import { loadReader, readRoutes } from '../formats/read-routes';
import { BrokerConnection } from '../messaging/broker-connection';
import { BrokerError, type SocketFactory } from '../messaging/broker-settings';
import { ConnectionPool } from '../messaging/connection-pool';
import type { NodeId } from '../model/node';
import { LineIndex, SourceError } from '../model/source';
import { indexNodes } from '../model/tree';
import { Statistics } from '../trace/statistics';
import { toText } from '../values/convert';
import { toJson } from '../values/json';
import type { Value } from '../values/value';
import type {
  Body,
  Context,
  ContextOptions,
  Exchange,
  ExchangePattern,
  Headers,
  Remote,
  startContext,
} from './signalbox';

const GRACE_MS = 45_000;

function valueOf(body: Body): Value {
  if (body === null || body instanceof Uint8Array) return body;
  return typeof body === 'object'
    ? new Map(Object.entries(body).map(([key, item]) => [key, valueOf(item)]))
    : String(body);
}

const plain = (value: Value): Body => (value instanceof Uint8Array ? value : (toJson(value) as Body));

function parsed(reply: unknown): unknown {
  try {
    return typeof reply === 'string' ? JSON.parse(reply) : reply;
  } catch {
    return reply;
  }
}

function clientsOf(engine: Engine): Pick<Context, 'createProducerTemplate' | 'createProxy' | 'getEndpoint'> {
  const process = async (uri: string, exchange: Exchange): Promise<void> => {
    const { body, headers, failure } = await engine.send({
      uri,
      pattern: exchange.pattern,
      body: valueOf(exchange.body),
      headers: Object.entries(exchange.headers),
    });
    exchange.body = plain(body);
    exchange.headers = Object.fromEntries(
      [...headers].flatMap(([name, value]) =>
        value === null ? [] : [[name, typeof value === 'number' || typeof value === 'boolean' ? value : toText(value)]],
      ),
    );
    exchange.exception = failure;
  };
  const send = async (pattern: ExchangePattern, uri: string, body: Body, headers: Headers = {}): Promise<unknown> => {
    const exchange: Exchange = { pattern, body, headers };
    await process(uri, exchange);
    if (exchange.exception) throw exchange.exception;
    return exchange.body;
  };
  return {
    createProducerTemplate: () => ({
      sendBody: async (...message) => void (await send('InOnly', ...message)),
      requestBody: (...message) => send('InOut', ...message),
    }),
    getEndpoint: (uri) => ({
      createExchange: (pattern = 'InOnly') => ({ pattern, body: null, headers: {} }),
      createProducer: () => ({ process: (exchange) => process(uri, exchange) }),
    }),
    createProxy<Service>(uri: string) {
      const call =
        (method: string) =>
        (...args: unknown[]) =>
          send(
            'InOut',
            uri,
            args.length === 1 && typeof args[0] === 'string'
              ? args[0]
              : JSON.stringify(args.length === 1 ? args[0] : args),
            { method },
          ).then(parsed);
      // `await` would take an object with a `then` for a promise.
      return new Proxy(
        {},
        { get: (_, method) => (typeof method === 'string' && method !== 'then' ? call(method) : undefined) },
      ) as Remote<Service>;
    },
  };
}

export const contextStarter =
  (openSocket: SocketFactory): typeof startContext =>
  async ({ routes = {}, properties = {}, settings, broker, onLog }: ContextOptions = {}) => {
    const place = (name: string, offset: number): string =>
      `${name}:${String(new LineIndex(routes[name] ?? '').positionAt(offset).line)}`;
    const files = await Promise.all(
      Object.entries(routes).map(async ([name, text]) => {
        await loadReader(name);
        try {
          return { name, nodes: readRoutes(name, text).nodes };
        } catch (error) {
          throw error instanceof SourceError ? new Error(`${place(name, error.range.start)}: ${error.message}`) : error;
        }
      }),
    );
    const connections = new ConnectionPool(async () => {
      if (!broker) throw new BrokerError('Give startContext a broker.');
      return BrokerConnection.open(broker, openSocket, {
        state: () => undefined,
        warning: (text) => onLog?.('WARN', 'broker', text),
      });
    });
    const statistics = new Statistics();
    const steps = new Map<NodeId, { route: string; kind: string; label: string }>();
    const engine = await Engine.create(
      files.map(({ nodes }) => nodes),
      {
        placeholders: { properties: new Map(Object.entries(properties)), environment: new Map() },
        settings:
          settings === undefined
            ? undefined
            : { ...(await import('../project/settings-file')).readSettings(settings), components: undefined },
        connectionTo: connections.connectionTo,
        onLog,
        onTrace(event) {
          statistics.add(event);
          if (event.type === 'step-entered' && event.kind !== 'from' && !steps.has(event.node))
            steps.set(event.node, { route: event.route, kind: event.kind, label: event.label });
        },
      },
    );
    for (const { node, kind, message } of engine.findings) {
      const where = files.flatMap(({ name, nodes }) =>
        ((found) => (found ? place(name, found.node.range.start) : []))(indexNodes(nodes).get(node)),
      );
      if (kind === 'invalid') throw new Error(`${where.join()}: ${message}`);
      onLog?.('WARN', where.join(), message);
    }
    await engine.start().catch((error: unknown) => connections.close().then(() => Promise.reject(error as Error)));
    return {
      ...clientsOf(engine),
      statistics: () =>
        engine.routes.map(({ id, from }) => ({
          id,
          ...statistics.of(from),
          steps: [...steps].flatMap(([node, { route, ...step }]) =>
            route === id ? { ...step, ...statistics.of(node) } : [],
          ),
        })),
      stop: () => engine.stop(GRACE_MS).then(() => connections.close()),
    };
  };
