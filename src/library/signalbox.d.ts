// All that the package exports. Programs depend on it, so it only ever grows.

/** A number or a boolean is sent as text, and an object as a map. */
export type Body = string | number | boolean | Uint8Array | null | { readonly [key: string]: Body };
export type Headers = Record<string, string | number | boolean>;
export type ExchangePattern = 'InOnly' | 'InOut';

export interface ContextOptions {
  /** Route files: the text of each, by a name that ends in .yaml, .xml or .java. */
  readonly routes?: Readonly<Record<string, string>>;
  /** Values for `{{placeholders}}`. */
  readonly properties?: Readonly<Record<string, string>>;
  /** The text of a `signalbox.yaml`, for its stand-ins. */
  readonly settings?: string;
  /** In a browser, its URL is `ws://` or `wss://`. */
  readonly broker?: { readonly url: string; readonly login?: string; readonly passcode?: string };
  readonly onLog?: (level: string, logger: string, text: string) => void;
}

/** A failed exchange rejects with an Error that has Camel's class for it. */
export interface ExchangeFailure extends Error {
  readonly javaType: string;
}

export interface ProducerTemplate {
  sendBody(uri: string, body: Body, headers?: Headers): Promise<void>;
  /** Resolves to the body of the reply. */
  requestBody(uri: string, body: Body, headers?: Headers): Promise<unknown>;
}

export interface Exchange {
  readonly pattern: ExchangePattern;
  body: Body;
  headers: Headers;
  /** Set by a producer, where the exchange failed. */
  exception?: ExchangeFailure;
}

export interface Endpoint {
  createExchange(pattern?: ExchangePattern): Exchange;
  /** `process` leaves the reply, or the failure, on the exchange. */
  createProducer(): { process(exchange: Exchange): Promise<void> };
}

/** Times are in milliseconds. */
export interface Counts {
  readonly completed: number;
  readonly failed: number;
  readonly inFlight: number;
  readonly meanTime: number;
  readonly maxTime: number;
}

export interface RouteStatistics extends Counts {
  readonly id: string;
  readonly steps: readonly (Counts & { readonly kind: string; readonly label: string })[];
}

export type Remote<Service> = {
  [Method in keyof Service]: Service[Method] extends (...args: infer Args) => infer Result
    ? (...args: Args) => Promise<Awaited<Result>>
    : never;
};

export interface Context {
  createProducerTemplate(): ProducerTemplate;
  /**
   * Each call is a request, with the method's name in the header `method`. One argument is the body, and several are
   * a JSON array. A reply that reads as JSON is parsed.
   */
  createProxy<Service>(uri: string): Remote<Service>;
  getEndpoint(uri: string): Endpoint;
  statistics(): RouteStatistics[];
  /** Gives exchanges in flight 45 s. */
  stop(): Promise<void>;
}

/** Resolves once the routes consume. */
export function startContext(options?: ContextOptions): Promise<Context>;
