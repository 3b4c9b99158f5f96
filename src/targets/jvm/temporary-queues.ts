import type { JmsEvent } from './protocol';

const MAX_KNOWN = 10_000;

/** Artemis's client calls a temporary queue an ordinary one in the messages that come from it. */
export class TemporaryQueues {
  readonly #known = new Set<string>();

  /** With its destination as the request for it named that. */
  named(event: JmsEvent): JmsEvent {
    const { JMSReplyTo, JMSDestination = '' } = event.standard;
    if (JMSReplyTo?.startsWith('temp-')) this.#known.add(JMSReplyTo);
    const [oldest = ''] = this.#known;
    if (this.#known.size > MAX_KNOWN) this.#known.delete(oldest);
    const temporary = `temp-${JMSDestination}`;
    return this.#known.has(temporary)
      ? { ...event, standard: { ...event.standard, JMSDestination: temporary } }
      : event;
  }
}
