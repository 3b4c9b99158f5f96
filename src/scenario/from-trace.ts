import { isSecretValue } from '../catalog/secrets';
import type { StandIn } from '../project/settings';
import type { MessageSnapshot } from '../trace/events';
import type { ExchangeRecord } from '../trace/records';
import type { Scenario } from './file';

/** They differ from run to run. */
const ADDED = /^(JMS|Camel(?!File(Name)$)|breadcrumbId$)/;

/** The engine has no such object or stream, so its text there would differ. */
const expectedBodyOf = ({ body }: MessageSnapshot): string | undefined => (body.form ? undefined : body.text);

/** What happened to an exchange, as what must happen again. A request to none of the `consumed` addresses gets its reply from a stand-in. */
export function scenarioOf(
  exchange: ExchangeRecord,
  routes: readonly string[],
  standIns: Readonly<Record<string, StandIn>>,
  consumed: readonly string[],
): Scenario {
  const { endpoint, pattern, message, result, error, entries } = exchange;
  if (!result) throw new Error('The exchange has not ended yet.');
  if (message.body.cut ?? result.body.cut)
    throw new Error('The body is too long for a scenario: only its beginning was kept.');
  if (message.body.form) throw new Error(`A scenario sends text, and this exchange began with a ${message.body.type}.`);
  const headersOf = ({ headers }: MessageSnapshot): Record<string, string> | undefined => {
    const own = headers.flatMap(([name, { text }]) =>
      ADDED.test(name) || isSecretValue(name, text) ? [] : [[name, text] as const],
    );
    return own.length > 0 ? Object.fromEntries(own) : undefined;
  };
  const sends = entries.flatMap((entry, at) =>
    entry.type === 'hop' && entry.kind === 'to' && !/^(direct|log):|\{\{/.test(entry.label)
      ? [{ hop: entry, next: entries[at + 1] }]
      : [],
  );
  const answered = sends.flatMap(({ hop, next }) =>
    next?.type === 'request' && next.reply && !consumed.includes(hop.label)
      ? [[hop.label, { reply: next.reply.body.text }] as const]
      : [],
  );
  const all = { ...Object.fromEntries(answered), ...standIns };
  return {
    routes: [...routes],
    standIns: Object.keys(all).length > 0 ? all : undefined,
    send: { to: endpoint, body: message.body.text, headers: headersOf(message), request: pattern === 'InOut' },
    expect: {
      reply: pattern === 'InOut' && !error ? { body: expectedBodyOf(result), headers: headersOf(result) } : undefined,
      failure: error?.type,
      sent:
        sends.length > 0 ? sends.map(({ hop }) => ({ to: hop.label, body: expectedBodyOf(hop.before) })) : undefined,
    },
  };
}
