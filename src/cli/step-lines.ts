import { once } from 'node:events';
import type { TraceEvent } from '../trace/events';

const MAX_SHOWN = 200;

type Entered = Extract<TraceEvent, { type: 'step-entered' }>;
type Line = Pick<Entered, 'at' | 'exchange' | 'route' | 'kind' | 'label' | 'message'> & {
  readonly error?: { readonly type: string; readonly message: string };
};

/** A message must not be able to write to the terminal. */
const printable = (text: string): string => text.slice(0, MAX_SHOWN).replace(/\p{Cc}+/gu, ' ');

function asText({ at, route, kind, label, message, error }: Line): string {
  const outcome = error ? `failed with ${error.type}: ${error.message}` : `body: ${message.body.text}`;
  const parts = [new Date(at).toISOString(), route, `${kind} ${label}`.trim(), outcome];
  return parts.map(printable).join('  ');
}

function asJson({ at, exchange, route, kind, label, message, error }: Line): string {
  return JSON.stringify({
    event: 'step',
    at: Math.round(at),
    exchange,
    route,
    step: kind,
    label,
    body: message.body.type === 'null' ? null : message.body.text,
    bodyType: message.body.type,
    headers: Object.fromEntries(message.headers.map(([name, { text }]) => [name, text])),
    error: error && { type: error.type, message: error.message },
  });
}

/** One line for each step, with the message as the step left it. A step with others inside comes before them. */
export class StepLines {
  /** By exchange: the innermost step, until it has been printed. */
  readonly #waiting = new Map<string, Entered>();
  readonly #exchanges = new Map<number, string>();
  readonly #format: (line: Line) => string;

  constructor(isJson: boolean) {
    this.#format = isJson ? asJson : asText;
  }

  /** Resolves once the reader can take more. */
  async print(events: readonly TraceEvent[]): Promise<void> {
    const lines = events.flatMap((event) => this.#lineFor(event) ?? []).map(this.#format);
    if (lines.length > 0 && !process.stdout.write(`${lines.join('\n')}\n`)) await once(process.stdout, 'drain');
  }

  #lineFor(event: TraceEvent): Line | undefined {
    if (event.type === 'exchange-started' && event.node)
      return { ...event, route: event.route ?? '', kind: 'from', label: event.endpoint };
    if (event.type === 'step-entered') {
      const outer = this.#waiting.get(event.exchange);
      this.#exchanges.delete(outer?.hop ?? 0);
      this.#waiting.set(event.exchange, event);
      this.#exchanges.set(event.hop, event.exchange);
      return outer;
    }
    if (event.type !== 'step-left') return undefined;
    const entered = this.#waiting.get(this.#exchanges.get(event.hop) ?? '');
    if (!entered) return undefined;
    this.#exchanges.delete(event.hop);
    this.#waiting.delete(entered.exchange);
    return { ...entered, message: event.message, error: event.error };
  }
}
