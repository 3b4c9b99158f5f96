import { BrokerError } from './broker-settings';
import type { Dialect } from './dialects/dialect';
import type { IncomingFrame, OutgoingFrame } from './frame';
import type { StompSession } from './stomp-session';

type Addressed = Omit<OutgoingFrame, 'body'>;

/** A session with its dialect: frames go out here as that broker needs them. */
export class Link {
  /** By their addresses. */
  readonly #declared = new Map<string, Promise<void>>();

  constructor(
    readonly session: StompSession,
    readonly dialect: Dialect,
    /** Opens another session, which the broker may close. */
    private readonly openTrial: () => Promise<StompSession>,
  ) {}

  send(frame: OutgoingFrame): Promise<void> {
    if (!this.dialect.declarationFor) return this.session.send(frame);
    return this.#toExisting(frame, 'SEND').then((ready) => this.session.send(ready));
  }

  async subscribe(frame: Addressed, onFrame: (frame: IncomingFrame) => void): Promise<() => Promise<void>> {
    return this.session.subscribe(await this.#toExisting(frame, 'SUBSCRIBE'), onFrame);
  }

  async commit(frames: readonly OutgoingFrame[], acknowledged?: string): Promise<void> {
    if (!this.dialect.confirmsEachSend) return this.session.commit(frames, acknowledged);
    for (const frame of frames) await this.send(frame);
  }

  async #toExisting<T extends Addressed>(frame: T, command: 'SEND' | 'SUBSCRIBE'): Promise<T> {
    const declaration = this.dialect.declarationFor?.(frame);
    if (!declaration) return frame;
    this.session.guard?.({ ...frame, command });
    const { address } = declaration;
    const declared = this.#declared.get(address) ?? this.#declare(declaration.frame);
    this.#declared.set(address, declared);
    await declared.catch((error: unknown) => {
      this.#declared.delete(address);
      throw error;
    });
    return { ...frame, destination: address };
  }

  /** The broker refuses the frame either way: after making the queue, or because it is there with other arguments. */
  async #declare(frame: OutgoingFrame): Promise<void> {
    const trial = await this.openTrial();
    const refusal = await trial.send(frame).catch((error: unknown) => error);
    await trial.close();
    if (refusal instanceof BrokerError && refusal.message.includes('ACCESS_REFUSED')) throw refusal;
  }
}
