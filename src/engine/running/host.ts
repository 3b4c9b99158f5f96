import type { BrokerConnection } from '../../messaging/broker-connection';
import type { CamelVersion } from '../../model/camel-version';
import type { NodeId, RouteNode } from '../../model/node';
import type { PlaceholderSources } from '../../model/placeholders';
import type { ProjectSettings } from '../../project/settings';
import type { LogLevel, TraceEvent } from '../../trace/events';
import type { CamelError } from '../../values/camel-error';
import type { Clock } from './clock';
import type { Debugger } from './debugger';

export interface FileEntry {
  /** From the folder that was listed, with forward slashes. */
  readonly name: string;
  readonly size: number;
  readonly modified: number;
}

/** The project folder, and nothing outside it. Each method fails with a message for the user. */
export interface Files {
  list(folder: string, recursive: boolean): Promise<readonly FileEntry[]>;
  /** Undefined where there is no such file. */
  read(path: string): Promise<Uint8Array | undefined>;
  /** Resolves to false where the mode is `new` and the file is there. */
  write(path: string, bytes: Uint8Array, mode: 'replace' | 'append' | 'new'): Promise<boolean>;
  /** With no target, removes it. */
  move(path: string, target?: string): Promise<void>;
}

export interface HttpRequest {
  readonly method: string;
  readonly url: string;
  readonly headers: readonly (readonly [string, string])[];
  readonly body: Uint8Array;
}

export interface HttpResponse extends Pick<HttpRequest, 'headers' | 'body'> {
  readonly status: number;
  readonly statusText?: string;
  /** No route of this engine has the path, so another may. */
  readonly isUnserved?: boolean;
}

export interface Http {
  request(request: HttpRequest, timeout: number): Promise<HttpResponse>;
  /** Replaces whatever answered before. Resolves to the URL at which it does. */
  serve(answer: (request: HttpRequest) => Promise<HttpResponse>): Promise<string>;
}

/** What the engine needs from the page or the command line. */
export interface EngineHost {
  readonly placeholders: PlaceholderSources;
  readonly settings?: ProjectSettings;
  /** The release that the routes are written for. Without it, the newest. */
  readonly camel?: CamelVersion | undefined;
  /** Those that the project declares outside its route files. */
  readonly beans?: readonly RouteNode[];
  /** The text of each expression, schema and template that the routes name, by its location. */
  readonly resources?: ReadonlyMap<string, string>;
  readonly clock?: Clock;
  readonly files?: Files;
  readonly http?: Http;
  /** The connection of a profile in `settings`, or the main one. It is asked only for those that the routes use. */
  readonly connectionTo?: (profile: string | undefined) => Promise<BrokerConnection>;
  /** What waits in queues, aggregators and the like. An engine that is given another's goes on where that stopped. */
  readonly memory?: Map<string, unknown>;
  /** No timer fires, no folder is read and no port opens: only what is sent comes in. */
  readonly isPassive?: boolean;
  /** It needs `onTrace` too. */
  readonly debugger?: Debugger;
  /** Without it, steps are compiled with no tracing in them. */
  readonly onTrace?: (event: TraceEvent) => void;
  readonly onLog?: (level: LogLevel, logger: string, text: string) => void;
  /** An exchange of a route has failed. */
  readonly onFailure?: (error: CamelError, node: NodeId) => void;
}
