import type { ExchangeView } from '../expressions/expression';
import type { NodeId } from '../model/node';
import type { CamelError } from '../values/camel-error';
import { HeaderMap } from '../values/header-map';
import type { Value } from '../values/value';

export const EXCHANGE_PATTERNS = ['InOnly', 'InOut'] as const;
export type ExchangePattern = (typeof EXCHANGE_PATTERNS)[number];

const hex = (bytes: Uint8Array): string => Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');
const idPrefix = hex(crypto.getRandomValues(new Uint8Array(8)))
  .slice(1)
  .toUpperCase();
let idsMade = 0;

/** In the shape of Camel's own ids, and unique across processes. */
export function newId(): string {
  return `${idPrefix}-${(idsMade++).toString(16).toUpperCase().padStart(16, '0')}`;
}

/** One message on its way through the routes. */
export class Exchange implements ExchangeView {
  readonly id = newId();
  messageId = this.id;
  readonly properties = new Map<string, Value>();
  readonly variables = new Map<string, Value>();
  exception: CamelError | undefined;
  routeId: string | undefined;
  fromRouteId: string | undefined;
  /** The step that was entered last, which after a failure is the one that failed. */
  node: NodeId | undefined;
  /** How many `direct` calls are open. */
  calls = 0;

  constructor(
    public pattern: ExchangePattern,
    public body: Value = null,
    public headers = new HeaderMap(),
  ) {}
}
