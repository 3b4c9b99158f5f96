import type { Expression } from '../../expression';
import { readers } from '../scopes';
import { unsupported } from '../spans';
import type { Call, Functions } from './call';

const SCOPES = {
  header: 'header',
  variable: 'variable',
  property: 'exchangeProperty',
  exchangeProperty: 'exchangeProperty',
} as const;

/** `${xpath(/a)}` asks the body, and `${xpath(header:name,/a)}` a header. */
function query(call: Call): Expression {
  const [, scope, name = '', text = ''] =
    /^(?:(header|variable|property|exchangeProperty):([^,]+),)?(.*)/s.exec(call.word(call.inside)) ?? [];
  const input: Expression =
    scope === undefined
      ? ({ body }) => body
      : (exchange) => readers[SCOPES[scope as keyof typeof SCOPES]](exchange, name, call.environment);
  const compiled = call.environment.language(call.name.text, text.replace(/^(['"])(.*)\1$/s, '$2'), input);
  if (!compiled) throw unsupported(`the Simple function "${call.name.text}"`, call.name.offset);
  return compiled;
}

export const queryFunctions: Functions = { 'xpath()': query, 'jsonpath()': query, 'jq()': query };
