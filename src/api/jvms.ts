// Calls between the page and the server, which launches JVMs and passes their agents' lines on.

/** Where the agent of a JVM elsewhere listens, unless another is chosen. */
export const AGENT_PORT = 7867;

export interface JvmProcess {
  readonly pid: number;
  /** Its main class or jar. */
  readonly name: string;
  readonly camel?: string;
  /** Its working folder. */
  readonly folder?: string;
}

export interface LaunchRequest {
  /** Route files, from the folder that is open. The first decides on the module. */
  readonly paths: readonly string[];
  /** Values that the user has typed for this run. */
  readonly properties: readonly (readonly [string, string])[];
  /** Undefined where the sandbox is chosen. */
  readonly broker?: { readonly url: string; readonly login?: string; readonly passcode?: string };
}

export interface LaunchPlan {
  /** For the shell. Empty where Signalbox sees no way to start the module. */
  readonly command: string;
  readonly folder: string;
  readonly notes: readonly string[];
  readonly hasEmbeddedBroker: boolean;
}

export interface JvmServerCalls {
  list(): Promise<JvmProcess[]>;
  /** These two give the number of a channel. */
  attach(pid: number): Promise<number>;
  reach(port: number, token: string): Promise<number>;
  listen(channel: number): void;
  write(channel: number, line: string): void;
  close(channel: number): void;
  /** Runs and writes nothing. */
  plan(request: LaunchRequest): Promise<LaunchPlan>;
  /** Resolves with the exit code, once the application has ended. */
  launch(request: LaunchRequest, command: string): Promise<number>;
  stop(): Promise<void>;
}

export interface JvmPageCalls {
  lines(channel: number, lines: string): unknown;
  closed(channel: number): void;
  launched(channel: number): void;
  output(text: string): void;
  broker(stompUrl: string): void;
}
