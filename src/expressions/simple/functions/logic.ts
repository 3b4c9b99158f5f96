import { CamelError } from '../../../values/camel-error';
import { isTruthy } from '../../../values/convert';
import type { Span } from '../ast';
import { invalid, unsupported } from '../spans';
import type { Functions } from './call';

export const logicFunctions: Functions = {
  /** Quotes around a result are part of it. */
  'iif()'(call) {
    const [test, first, second] = call.split('trimmed', 3, 3) as [Span, Span, Span];
    const [matches, then, otherwise] = [call.condition(test), call.value(first), call.value(second)];
    return (exchange) => (matches(exchange) ? then : otherwise)(exchange);
  },
  'not()'(call) {
    if (call.isEmpty) return ({ body }) => !isTruthy(body);
    const matches = call.condition(call.inside);
    return (exchange) => !matches(exchange);
  },
  'val()'(call) {
    if (call.isEmpty) throw invalid('val takes 1 argument.', call.name.offset);
    return call.value(call.inside);
  },
  'throwException()'(call) {
    const [text, type] = call.split('no quotes at all', 1, 2);
    if (type) throw unsupported('throwException with a class', type.offset);
    const message = call.text(text);
    return (exchange) => {
      throw new CamelError('java.lang.IllegalArgumentException', message(exchange) ?? '');
    };
  },
};
