import type { Finding } from '../engine/findings';
import type { RunningRoutes, Topology } from '../lint/topology';
import type { Change, Outcome } from '../messaging/admin/changes';
import type { Advice, QueueListing } from '../messaging/admin/management/management';
import type { WatchStatus } from '../messaging/admin/watching/watcher';
import type { ConnectionState } from '../messaging/broker-connection';
import type { BrokerSettings } from '../messaging/broker-settings';
import type { RouteNode } from '../model/node';
import type { RouteContext } from '../project/application';
import type { ProjectFile } from '../project/project';
import type { Scenario } from '../scenario/file';
import type { Difference } from '../scenario/run';
import type { EngineCalls, EngineEvent } from '../targets/engine/engine-target';
import type { Program } from '../targets/target';
import type { MessageSnapshot, TracedValue } from '../trace/events';
import type { SeenMessage } from '../trace/wire/message';

// Between the page and the worker that runs the engine.

/** The sandbox inside the worker, for a page with no server. No such host can exist. */
export const OWN_SANDBOX = 'ws://sandbox.invalid';

export interface ServerAccess {
  /** For WebSockets. */
  readonly origin: string;
  readonly token: string;
}

/** The routes are about to reach something outside. The answer is a broker's password, or any text for yes. */
export interface Question {
  readonly kind: 'host' | 'broker';
  readonly subject: string;
  readonly login?: string;
  /** The broker's management address, which is allowed with it. */
  readonly management?: string;
}

/** With a `sideEffect`, nothing was looked at, and the user must allow that first. */
export interface Look {
  readonly messages: readonly SeenMessage[];
  readonly advice?: Advice;
  readonly sideEffect?: string;
}

/** A message that is sent anew, as text. */
export interface Resending {
  readonly message: SeenMessage;
  readonly to: string;
  readonly properties: ReadonlyMap<string, string>;
  /** The queue that the original is then deleted from. */
  readonly removesFrom?: string;
}

/** What an expression, or a piece of one, gave for a message. */
export interface Reading {
  readonly text: string;
  readonly value?: TracedValue;
  /** Why it gave nothing. */
  readonly problem?: string;
}

export interface Trial {
  /** Absent where the expression has a mistake. */
  readonly result?: Reading;
  readonly mistake?: string;
  /** What it read of the message. */
  readonly operands: readonly Reading[];
  /** False where it reads what no message has, such as the time. */
  readonly isExact: boolean;
}

export interface WorkerApi extends EngineCalls {
  /** Tells the worker of the project's route files, which the next three name by their paths. */
  update(changed: readonly ProjectFile[], removed: readonly string[]): void;
  lint(path: string): Promise<readonly Finding[]>;
  /** The errors and warnings of each. Undefined where an update has overtaken the call. */
  mistakes(paths: readonly string[]): Promise<ReadonlyMap<string, readonly Finding[]> | undefined>;
  topology(paths: readonly string[], running?: RunningRoutes): Topology;

  preview(node: RouteNode, isCondition: boolean, message: MessageSnapshot, context: RouteContext): Promise<Trial>;
  runScenario(scenario: Scenario, program: Program): Promise<Difference[]>;

  /** A server that was restarted has a new token. */
  useServer(server: ServerAccess | undefined): void;
  /** Stops the routes only once the new connection stands. */
  connect(settings: BrokerSettings): Promise<void>;
  readonly answer: (subject: string, given: string | undefined) => void;

  /** Replaces what was watched. For those in `allowed`, the user has agreed to the side effect. */
  watch(uris: readonly string[], allowed: readonly string[]): Promise<WatchStatus[]>;
  /** `waiting` has the ids that lay in the queues, where those are watched by looking into them. */
  queues(): Promise<QueueListing & { readonly waiting?: ReadonlySet<string> }>;
  browse(queue: string, count: number, isAllowed: boolean): Promise<Look>;
  changeMessages(change: Change): Promise<Outcome>;
  resend(resending: Resending): Promise<void>;
  replay(messages: readonly SeenMessage[]): Promise<void>;
  /** The address at which the broker's management would usually be. */
  usualManagement(): string | undefined;
  managementAnswersAt(address: string): Promise<boolean>;
  followJvms(isOn: boolean): Promise<void>;
}

export interface WorkerCall {
  readonly id: number;
  readonly method: keyof WorkerApi;
  readonly args: readonly unknown[];
}

export type WorkerEvent =
  | EngineEvent
  | { readonly type: 'connection'; readonly state: ConnectionState }
  | { readonly type: 'question'; readonly question: Question }
  | { readonly type: 'seen'; readonly messages: readonly SeenMessage[] }
  | { readonly type: 'gap'; readonly text: string }
  | { readonly type: 'progress'; readonly done: number }
  | { readonly type: 'jvm'; readonly json: string }
  | { readonly type: 'jvmGap'; readonly text: string };

export type WorkerMessage =
  WorkerEvent | { readonly type: 'result'; readonly id: number; readonly value?: unknown; readonly error?: string };
