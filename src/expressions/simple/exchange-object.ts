import { own } from '../../model/node';
import { JavaObject, type Value } from '../../values/value';
import type { ExchangeView } from '../expression';

class EndpointObject extends JavaObject {
  readonly javaType = 'org.apache.camel.Endpoint';

  constructor(private readonly uri: string) {
    super();
  }

  override field(name: string): Value | undefined {
    return name === 'endpointUri' || name === 'endpointKey' ? this.uri : undefined;
  }

  toString(): string {
    return this.uri;
  }
}

const GETTERS: Readonly<Record<string, (exchange: ExchangeView) => Value>> = {
  pattern: ({ pattern }) => pattern,
  exchangeId: ({ id }) => id,
  fromRouteId: ({ fromRouteId }) => fromRouteId ?? null,
  fromEndpoint: ({ fromEndpoint }) =>
    fromEndpoint === undefined ? null : new EndpointObject(fromEndpoint.replace(/:(\/\/)?/, '://')),
  properties: ({ properties }) => new Map(properties),
  variables: ({ variables }) => new Map(variables),
  failed: ({ failure }) => failure !== undefined,
  transacted: ({ transaction }) => transaction !== undefined,
  rollbackOnly: ({ halted }) => halted === 'rollback',
};

/** What `${exchange}` is. */
export class ExchangeObject extends JavaObject {
  readonly javaType = 'org.apache.camel.support.DefaultExchange';

  constructor(private readonly exchange: ExchangeView) {
    super();
  }

  override field(name: string): Value | undefined {
    return own(GETTERS, name)?.(this.exchange);
  }

  toString(): string {
    return `Exchange[${this.exchange.id}]`;
  }
}
