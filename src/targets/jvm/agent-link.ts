import { SECRET_PATTERNS } from '../../catalog/secrets';
import type { AgentCommands, AgentMessage, Welcome } from './protocol';

/** The way to one agent, once it has been given its token. */
export interface AgentChannel {
  write(line: string): void;
  close(): void;
  /** `onLines` is given whole lines. More are read once it has resolved. */
  listen(onLines: (lines: string) => unknown, onClose: () => void): void;
}

export type AgentNews = Exclude<AgentMessage, { type: 'answer' }>;

const GONE = 'That JVM is no longer attached.';

/** Calls to an agent, and its news. */
export class AgentLink {
  readonly #pending = new Map<number, { resolve(value: unknown): void; reject(error: Error): void }>();
  #calls = 0;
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
    for (const line of lines.split('\n')) {
      if (line === '') continue;
      const message = JSON.parse(line) as AgentMessage;
      if (message.type === 'answer') this.#settle(message);
      else news.push(message);
    }
    return news;
  }

  #settle({ id, value, error }: Extract<AgentMessage, { type: 'answer' }>): void {
    const call = this.#pending.get(id);
    this.#pending.delete(id);
    if (error === undefined) call?.resolve(value);
    else call?.reject(new Error(error));
  }
}
