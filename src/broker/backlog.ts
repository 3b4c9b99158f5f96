import type { Message } from './message';

export interface Link {
  readonly message: Message;
  previous: Link | undefined;
  next: Link | undefined;
}

/** Waiting messages, the highest priority first. One can be taken from anywhere, as a selector needs. */
export class Backlog {
  size = 0;
  /** For each priority. */
  readonly #firsts: (Link | undefined)[] = [];
  readonly #lasts: (Link | undefined)[] = [];

  push(message: Message): void {
    this.#link({ message, previous: this.#lasts[message.priority], next: undefined });
  }

  unshift(message: Message): void {
    this.#link({ message, previous: undefined, next: this.#firsts[message.priority] });
  }

  remove({ message: { priority }, previous, next }: Link): void {
    if (previous) previous.next = next;
    else this.#firsts[priority] = next;
    if (next) next.previous = previous;
    else this.#lasts[priority] = previous;
    this.size--;
  }

  /** Stops when `visit` returns false. It may remove the link that it is given. */
  each(visit: (link: Link) => boolean): void {
    for (let priority = this.#firsts.length - 1; priority >= 0; priority--)
      for (let link = this.#firsts[priority]; link; link = link.next) if (!visit(link)) return;
  }

  #link(link: Link): void {
    const { priority } = link.message;
    if (link.previous) link.previous.next = link;
    else this.#firsts[priority] = link;
    if (link.next) link.next.previous = link;
    else this.#lasts[priority] = link;
    this.size++;
  }
}
