import type { SeenMessage } from './message';

/** A request and what came back to its reply destination. */
export interface Conversation {
  readonly request: SeenMessage;
  readonly replies: SeenMessage[];
  /** The last message that took its id and its reply destination to another place, before any reply. */
  passedOn?: SeenMessage;
}

/** A JVM has seen it: the one that waits for its reply, or any other. */
export type Witness = 'requester' | 'jvm';

const LIMITS = { messages: 100_000, bytes: 100_000_000 };

const identityOf = ({ destination, messageId }: SeenMessage): string => `${destination} ${messageId}`;

/** The messages that watchers and JVMs saw, within bounds, with each reply paired to its request as it comes. */
export class WireStore {
  /** Oldest first. */
  messages: SeenMessage[] = [];
  conversations: Conversation[] = [];
  /** How many have made way. */
  evicted = 0;
  #bytes = 0;
  /** By reply destination and id: the correlation id and the message id alike. */
  readonly #awaited = new Map<string, Conversation>();
  readonly #byMessage = new WeakMap<SeenMessage, Conversation>();
  /** By destination and id. A sender, a receiver and a watcher may each tell of one message. */
  readonly #witnesses = new Map<string, Witness | undefined>();

  constructor(private readonly limits = LIMITS) {}

  add(messages: readonly SeenMessage[]): void {
    this.#keep(this.#witnesses.size > 0 ? messages.filter((message) => this.#isNew(message)) : messages);
  }

  addFromJvm(messages: readonly SeenMessage[], awaited: readonly string[]): void {
    // A watcher may have been first.
    if (this.#witnesses.size === 0) for (const message of this.messages) this.#isNew(message);
    const fresh = messages.filter((message) => this.#isNew(message));
    const asked = new Set(awaited);
    for (const message of messages)
      if (this.witnessOf(message) !== 'requester')
        this.#witnesses.set(identityOf(message), asked.has(message.messageId) ? 'requester' : 'jvm');
    this.#keep(fresh);
  }

  witnessOf(message: SeenMessage): Witness | undefined {
    return this.#witnesses.size > 0 ? this.#witnesses.get(identityOf(message)) : undefined;
  }

  /** A redelivery is news each time. */
  #isNew(message: SeenMessage): boolean {
    if (this.#witnesses.has(identityOf(message))) return message.redelivered || message.messageId === '';
    this.#witnesses.set(identityOf(message), undefined);
    return true;
  }

  #keep(messages: readonly SeenMessage[]): void {
    for (const message of messages) {
      this.messages.push(message);
      this.#bytes += message.body.length;
      if (message.origin === undefined) this.#pair(message);
    }
    if (this.messages.length > this.limits.messages || this.#bytes > this.limits.bytes) this.#evict();
  }

  clear(): void {
    [this.messages, this.conversations, this.evicted, this.#bytes] = [[], [], 0, 0];
    this.#awaited.clear();
    this.#witnesses.clear();
  }

  conversationOf(message: SeenMessage): Conversation | undefined {
    return this.#byMessage.get(message);
  }

  #keysOf({ replyTo = '', correlationId, messageId }: SeenMessage): string[] {
    return [correlationId, messageId].flatMap((id) => (id === undefined ? [] : `${replyTo} ${id}`));
  }

  #pair(message: SeenMessage): void {
    const { destination, correlationId, replyTo } = message;
    const answered = correlationId === undefined ? undefined : this.#awaited.get(`${destination} ${correlationId}`);
    answered?.replies.push(message);
    const open =
      answered || correlationId === undefined ? undefined : this.#awaited.get(`${replyTo ?? ''} ${correlationId}`);
    if (open?.replies.length === 0 && open.request.destination !== destination) {
      this.#byMessage.set((open.passedOn = message), open);
      return;
    }
    // Camel leaves JMSReplyTo on a reply, where it names the queue that the reply is on.
    const conversation =
      answered ?? (replyTo === undefined || replyTo === destination ? undefined : { request: message, replies: [] });
    if (conversation) this.#byMessage.set(message, conversation);
    if (!conversation || answered) return;
    this.conversations.push(conversation);
    for (const key of this.#keysOf(message)) this.#awaited.set(key, conversation);
  }

  /** A twentieth goes at once, so that the lists are copied seldom. */
  #evict(): void {
    let count = 0;
    for (const message of this.messages) {
      if (
        this.messages.length - count <= this.limits.messages * 0.95 &&
        (this.#bytes <= this.limits.bytes * 0.95 || count === this.messages.length - 1)
      )
        break;
      this.#bytes -= message.body.length;
      count++;
    }
    const gone = new Set(
      this.messages
        .slice(0, count)
        .flatMap((message) => ((own) => (own?.request === message ? own : []))(this.#byMessage.get(message))),
    );
    for (const conversation of gone)
      for (const key of this.#keysOf(conversation.request))
        if (this.#awaited.get(key) === conversation) this.#awaited.delete(key);
    if (this.#witnesses.size > 0)
      for (const message of this.messages.slice(0, count)) this.#witnesses.delete(identityOf(message));
    this.conversations = this.conversations.slice(gone.size);
    this.messages = this.messages.slice(count);
    this.evicted += count;
  }
}
