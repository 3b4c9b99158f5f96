import type { Value } from '../../values/value';
import type { ExchangeView } from '../expression';

/** An XPath or an XQuery. Each method may throw `CamelError`. */
export interface XmlQuery {
  /** Nodes as `XmlNodes`. */
  select(input: Value, exchange: ExchangeView): Value;
  /** What XPath's own `string()` gives. */
  text(input: Value, exchange: ExchangeView): string;
  number(input: Value, exchange: ExchangeView): number;
  test(input: Value, exchange: ExchangeView): boolean;
}

/** Those that need no declaration. */
export const CAMEL_NAMESPACES = {
  in: 'http://camel.apache.org/xml/in/',
  function: 'http://camel.apache.org/xml/function/',
} as const;

/** What `$name` stands for. */
export const variableIn = ({ headers, properties, variables }: ExchangeView, name: string): Value =>
  headers.get(name) ?? properties.get(name) ?? variables.get(name) ?? null;
