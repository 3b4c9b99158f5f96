import type { OutgoingMessage } from '../engine/engine';
import type { Finding } from '../engine/findings';
import type { Resumption, Stop } from '../engine/running/debugger';
import type { NodeId } from '../model/node';
import type { Application } from '../project/application';
import type { TracedHeader, TracedValue, TraceEvent } from '../trace/events';
import type { Rerun } from '../trace/rerun';
import type { SeenMessage } from '../trace/wire/message';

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

export interface BreakpointSetting {
  readonly node: NodeId;
  readonly condition: string;
  readonly hitCount: number;
}

export interface Debugging {
  setBreakpoints(breakpoints: readonly BreakpointSetting[], onExceptions: boolean): Promise<void>;
  resume(stop: number, how: Resumption): Promise<void>;
  evaluate(stop: number, text: string): Promise<TracedValue>;
  change(stop: number, scope: Scope | 'body', name: string, value: TracedValue | undefined): Promise<void>;
}

export interface Rerunning {
  /** Whether an exchange of that process, or of none, is this target's to run again. */
  takes(rerun: Pick<Rerun, 'jvm'>): boolean;
  /** Takes the message through the step and on to the end of its route. Resolves once it is on its way. */
  runFrom(rerun: Rerun): Promise<void>;
}

export interface Inspecting {
  /** The fields or items of an object in a stopped exchange. `path` leads to it from the body, or from that entry. */
  partsOf(stop: number, scope: Scope | 'body', name: string, path: readonly string[]): Promise<TracedHeader[]>;
  /** Changes the object in place. With no value, it removes an entry or an item. */
  changePart(
    stop: number,
    scope: Scope | 'body',
    name: string,
    path: readonly string[],
    value: TracedValue | undefined,
  ): Promise<void>;
}

export interface Reloading {
  /** Replaces the running routes of one file. Where the new ones fail, the old ones run on, and it rejects. */
  reload(path: string, text: string): Promise<void>;
}

/** What a target may be able to do, beside giving trace events. */
export interface Abilities {
  readonly running: Running;
  readonly sending: Sending;
  readonly debugging: Debugging;
  readonly rerunning: Rerunning;
  readonly inspecting: Inspecting;
  readonly reloading: Reloading;
}

export type TargetEvent =
  | { readonly type: 'trace'; readonly events: readonly TraceEvent[] }
  /** All exchanges that it holds now. */
  | { readonly type: 'stops'; readonly stops: readonly Stop[] }
  /** JMS messages that its routes have sent or received. It will see any reply to those whose ids are `awaited`. */
  | { readonly type: 'seen'; readonly messages: readonly SeenMessage[]; readonly awaited: readonly string[] }
  /** It has lost touch, so events are missing. */
  | { readonly type: 'gap'; readonly text: string };

export interface Target {
  readonly abilities: Partial<Abilities>;
  onEvent(listener: (event: TargetEvent) => void): void;
}
