import { SECRET_PATTERNS } from '../../catalog/secrets';
import type { AgentCommands, AgentMessage, JvmTraceEvent, ShortEvent, Welcome } from './protocol';

/** The way to one agent, once it has been given its token. */
export interface AgentChannel {
  write(line: string): void;
  close(): void;
  /** `onLines` is given whole lines. More are read once it has resolved. */
  listen(onLines: (lines: string) => unknown, onClose: () => void): void;
}

export type AgentNews = Exclude<AgentMessage, { type: 'answer' | 'clock' }>;

const GONE = 'That JVM is no longer attached.';

/** Calls to an agent, and its news. */
export class AgentLink {
  readonly #pending = new Map<number, { resolve(value: unknown): void; reject(error: Error): void }>();
  #calls = 0;
  #clock = 0;
  #isClosed = false;

  constructor(private readonly channel: AgentChannel) {}

  open(welcome: Welcome, onNews: (news: readonly AgentNews[]) => unknown, onClose: () => void): void {
    this.channel.listen(
      (lines) => onNews(this.#newsIn(lines)),
      () => {
        this.#isClosed = true;
        for (const call of this.#pending.values()) call.reject(new Error(GONE));
        this.#pending.clear();
        onClose();
      },
    );
    this.channel.write(JSON.stringify({ ...welcome, secrets: SECRET_PATTERNS }));
  }

  call<Name extends keyof AgentCommands>(
    command: Name,
    given: Parameters<AgentCommands[Name]>[0],
  ): Promise<ReturnType<AgentCommands[Name]>> {
    if (this.#isClosed) return Promise.reject(new Error(GONE));
    return new Promise((resolve, reject) => {
      const id = ++this.#calls;
      this.#pending.set(id, { resolve, reject });
      this.channel.write(JSON.stringify({ ...given, command, id }));
    });
  }

  close(): void {
    this.channel.close();
  }

  #newsIn(lines: string): AgentNews[] {
    const news: AgentNews[] = [];
    // As one array, which parses faster than its lines one by one.
    const messages = JSON.parse(`[${lines.trim().replace(/\n+/g, ',')}]`) as (AgentMessage | ShortEvent)[];
    for (const message of messages) {
      if (!('type' in message)) news.push(this.#eventOf(message));
      else if (message.type === 'clock') this.#clock = message.at;
      else if (message.type === 'answer') this.#settle(message);
      else news.push(message);
    }
    return news;
  }

  #eventOf([trace, since, step, depth, more]: ShortEvent): JvmTraceEvent {
    const at = this.#clock + since;
    const { body, headers, properties, variables, failed, error } = more ?? {};
    if (step === 0) return { type: 'leave', trace, at, body, headers, properties, variables, failed, error };
    return { type: 'enter', trace, at, body, headers, properties, variables, step, depth };
  }

  #settle({ id, value, error }: Extract<AgentMessage, { type: 'answer' }>): void {
    const call = this.#pending.get(id);
    this.#pending.delete(id);
    if (error === undefined) call?.resolve(value);
    else call?.reject(new Error(error));
  }
}
