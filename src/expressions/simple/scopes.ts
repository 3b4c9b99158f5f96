import type { Value } from '../../values/value';
import type { ExchangeView, ExpressionEnvironment } from '../expression';
import type { Scope } from './ast';

export const readers: Readonly<
  Record<Scope, (exchange: ExchangeView, name: string, environment: ExpressionEnvironment) => Value>
> = {
  // Camel falls back to the exchange property of the same name.
  header: ({ headers, properties }, name) => headers.get(name) ?? properties.get(name) ?? null,
  exchangeProperty: ({ properties }, name) => properties.get(name) ?? null,
  variable: (exchange, name, environment) => environment.variable(exchange, name),
};
