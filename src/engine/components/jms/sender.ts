import type { Destination } from '../../../messaging/destination';
import type { JmsMessage } from '../../../messaging/jms-message';
import { CamelError } from '../../../values/camel-error';
import type { Exchange } from '../../exchange';
import type { Runtime } from '../../runtime';
import { toJmsMessage } from './binding';
import type { JmsEndpoint } from './endpoint';

const MAX_REMEMBERED_NOTES = 100;

export function asJmsFailure(error: unknown): CamelError {
  return error instanceof CamelError
    ? error
    : new CamelError('org.springframework.jms.UncategorizedJmsException', (error as Error).message);
}

/** Sends for one endpoint: one-way messages, requests and replies alike. */
export class Sender {
  readonly #noted = new Set<string>();

  constructor(
    private readonly endpoint: JmsEndpoint,
    private readonly runtime: Runtime,
  ) {}

  /** `overrides` are the parts that the exchange's headers do not decide. A request lives as long as it is waited for. */
  async send(
    exchange: Exchange,
    destination: Destination,
    overrides: Partial<JmsMessage>,
    isRequest = false,
  ): Promise<void> {
    const { endpoint, runtime } = this;
    const timed = isRequest && endpoint.requestTimeout > 0;
    const timeToLive = endpoint.timeToLive || (timed ? endpoint.requestTimeout : 0);
    const note = (text: string): void => {
      // Once per endpoint is enough: every later message would say the same.
      if (this.#noted.has(text)) return;
      if (this.#noted.size < MAX_REMEMBERED_NOTES) this.#noted.add(text);
      runtime.log(exchange, 'WARN', 'jms', text);
    };
    const quality = { explicit: timed || endpoint.explicitQos, timeToLive, now: runtime.clock.now() };
    try {
      await runtime.broker.send(
        destination,
        { ...toJmsMessage(exchange, endpoint, quality, note), ...overrides },
        note,
      );
    } catch (error) {
      throw asJmsFailure(error);
    }
  }
}
