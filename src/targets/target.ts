import type { OutgoingMessage } from '../engine/engine';
import type { Finding } from '../engine/findings';
import type { Resumption, Stop } from '../engine/running/debugger';
import type { ExchangePattern } from '../engine/running/exchange';
import type { NodeId } from '../model/node';
import type { Application } from '../project/application';
import type { MessageSnapshot, TracedValue, TraceEvent } from '../trace/events';

// Where routes run. The page knows this much of it, and no more.

/** Each application's folder leads from the one that is open. */
export type Program = readonly Application[];

/** A key that a route needs, and that has no value. */
export interface MissingValue {
  readonly key: string;
  readonly node: NodeId;
  readonly isSecret: boolean;
}

/** What would come of starting a program. */
export interface Readiness {
  readonly errors: readonly Finding[];
  readonly missing: readonly MissingValue[];
  /** How many routes would start, and how many would not. */
  readonly starting: number;
  readonly refused: number;
}

/** Why a route did not start, or what keeps it from starting. */
export interface Obstacle {
  readonly node: NodeId;
  readonly message: string;
}

export type Scope = 'headers' | 'properties' | 'variables';

export interface Running {
  /** It touches nothing that is running. */
  check(program: Program): Promise<Readiness>;
  /** Takes over from what was running, whose exchanges go on to their end. With no files, that stops it. */
  run(program: Program): Promise<Obstacle[]>;
}

export interface Sending {
  /** Resolves once the message is on its way. What becomes of it shows in the trace. */
  send(message: OutgoingMessage): Promise<void>;
}

export interface Debugging {
  setBreakpoints(
    breakpoints: readonly { node: NodeId; condition: string; hitCount: number }[],
    onExceptions: boolean,
  ): Promise<void>;
  resume(stop: number, how: Resumption): Promise<void>;
  evaluate(stop: number, text: string): Promise<TracedValue>;
  change(stop: number, scope: Scope | 'body', name: string, value: TracedValue | undefined): Promise<void>;
}

export interface Rerunning {
  runFrom(node: NodeId, pattern: ExchangePattern, message: MessageSnapshot): Promise<void>;
}

/** What a target may be able to do, beside giving trace events. */
export interface Abilities {
  readonly running: Running;
  readonly sending: Sending;
  readonly debugging: Debugging;
  readonly rerunning: Rerunning;
}

export type TargetEvent =
  | { readonly type: 'trace'; readonly events: readonly TraceEvent[] }
  /** All exchanges that it holds now. */
  | { readonly type: 'stops'; readonly stops: readonly Stop[] }
  /** It has lost touch, so events are missing. */
  | { readonly type: 'gap'; readonly text: string };

export interface Target {
  readonly abilities: Partial<Abilities>;
  onEvent(listener: (event: TargetEvent) => void): void;
}
