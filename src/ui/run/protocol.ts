import type { OutgoingMessage } from '../../engine/engine';
import type { Finding } from '../../engine/findings';
import type { ConnectionState } from '../../messaging/broker-connection';
import type { BrokerSettings } from '../../messaging/broker-settings';
import type { RouteNode } from '../../model/node';
import type { TraceEvent } from '../../trace/events';

// Between the page and the worker that runs the engine.

export interface Program {
  readonly files: readonly (readonly RouteNode[])[];
  readonly properties: ReadonlyMap<string, string>;
}

export interface WorkerApi {
  check(program: Program): Promise<readonly Finding[]>;
  /** Stops the routes only once the new connection stands. `bridgeUrl` lacks just the broker's URL at its end. */
  connect(settings: BrokerSettings, bridgeUrl: string): Promise<void>;
  /** Replaces what was running. With no files, that stops it. */
  run(program: Program): Promise<void>;
  /** Resolves once the message is on its way. What becomes of it shows in the trace. */
  send(message: OutgoingMessage): void;
}

export interface WorkerCall {
  readonly id: number;
  readonly method: keyof WorkerApi;
  readonly args: readonly unknown[];
}

export type WorkerEvent =
  | { readonly type: 'trace'; readonly events: readonly TraceEvent[] }
  | { readonly type: 'connection'; readonly state: ConnectionState };

export type WorkerMessage =
  WorkerEvent | { readonly type: 'result'; readonly id: number; readonly value?: unknown; readonly error?: string };
