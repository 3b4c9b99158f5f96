import { expressionIn } from '../../catalog/canonical/settings';
import type { Expression } from '../../expressions/expression';
import { itemsOf } from '../../expressions/simple/items';
import { isProperties, listOf, plainText } from '../../model/node';
import { CamelError } from '../../values/camel-error';
import { converterTo, javaTypeOf, toText } from '../../values/convert';
import type { Value } from '../../values/value';
import { decoderFor } from '../bodies/charsets';
import { LOG_LEVELS } from '../components/log';
import type { Exchange } from '../running/exchange';
import { invalid } from '../findings';
import { variablesFor } from '../languages';
import { asCamelError, pipeline, type Processor } from '../running/processor';
import { matchesPattern } from '../reading/program';
import { beanKey } from '../stand-ins/stand-ins';
import type { Pattern, StepContext } from './pattern';

// The steps that change one message.

interface Named extends Iterable<readonly [string, Value]> {
  get(name: string): Value | undefined;
  set(name: string, value: Value): unknown;
  delete(name: string): unknown;
}

/** Where a name's value is kept, and under which name there. */
type Store = (exchange: Exchange, name: string, step: StepContext) => readonly [Named, string];

const headers: Store = (exchange, name) => [exchange.headers, name];
const properties: Store = (exchange, name) => [exchange.properties, name];
export const variables: Store = (exchange, name, { runtime }) => {
  const [shared, key] = variablesFor(runtime, exchange, name);
  return [shared ?? exchange.variables, key];
};

function setter(store: Store, step: StepContext, name: string, value: Expression): Processor {
  const computed = /\$(simple)?\{/.test(name) ? step.languages.simple(name) : undefined;
  if (store === headers && !computed) return (exchange) => void exchange.headers.set(name, value(exchange));
  return (exchange) => {
    const [named, key] = store(exchange, computed ? (toText(computed(exchange)) ?? '') : name, step);
    return void named.set(key, value(exchange));
  };
}

const set =
  (store: Store): Pattern =>
  (step) =>
    setter(store, step, step.options.required('name'), step.expression());

const setSeveral =
  (store: Store, single: string): Pattern =>
  (step) => {
    const [list = single] = step.options.take([single, 'headers', 'variables']);
    const written = step.node.children.length > 0 ? undefined : listOf(step.node.properties[list]).filter(isProperties);
    if (!written) return step.steps();
    return pipeline(
      written.map((entry) => {
        const source = expressionIn(entry);
        if (!source) throw invalid(`"${plainText(entry.name)}" needs an expression.`);
        return setter(store, step, step.scope.resolver.text(plainText(entry.name)), step.languages.expression(source));
      }),
    );
  };

const remove =
  (store: Store): Pattern =>
  (step) => {
    const name = step.options.required('name');
    return (exchange) => {
      const [named, key] = store(exchange, name, step);
      return void named.delete(key);
    };
  };

const removeMatching =
  (store: Store): Pattern =>
  (step) => {
    const pattern = step.options.required('pattern');
    const spared = step.options.text('excludePattern')?.split(',') ?? [];
    return (exchange) => {
      const [named] = store(exchange, '', step);
      for (const [name] of [...named])
        if (matchesPattern(pattern, name) && !spared.some((one) => matchesPattern(one.trim(), name)))
          named.delete(name);
      return undefined;
    };
  };

/** Types that Camel wraps the same content in. */
const SAME_CONTENT =
  /^(java\.io\.(InputStream|Reader)|org\.w3c\.dom\.\w+|javax\.xml\.transform\.[\w.]+|java\.util\.(List|Map))$/;

function converter(step: StepContext): (value: Value, exchange: Exchange) => Value {
  const { options, languages } = step;
  const [type, charset, isMandatory = true] = [
    options.required('type'),
    options.text('charset'),
    options.boolean('mandatory'),
  ];
  const convert = SAME_CONTENT.test(type) ? (value: Value) => value : converterTo(type);
  if (!convert) {
    const standIn = languages.standIns.value(beanKey(type), `Signalbox cannot convert to ${type}.`);
    return (value, exchange) => standIn(exchange) ?? value;
  }
  const decoder = charset === undefined ? undefined : decoderFor(charset);
  return (value) => {
    let [converted, cause]: [Value, CamelError?] = [null];
    try {
      converted = convert(
        decoder && value instanceof Uint8Array && type.endsWith('String') ? decoder.decode(value) : value,
      );
    } catch (error) {
      cause = asCamelError(error);
    }
    if (converted === null && value !== null && (isMandatory || cause))
      throw new CamelError(
        'org.apache.camel.InvalidPayloadException',
        cause?.message ?? `A ${javaTypeOf(value)} cannot become a ${type}.`,
        cause,
      );
    return converted;
  };
}

const convertNamed =
  (store: Store): Pattern =>
  (step) => {
    const [name, convert] = [step.options.required('name'), converter(step)];
    return setter(store, step, step.options.text('toName') ?? name, (view) => {
      const [named, key] = store(view as Exchange, name, step);
      return convert(named.get(key) ?? null, view as Exchange);
    });
  };

const setBody: Pattern = (step) => {
  const value = step.expression();
  return (exchange) => void (exchange.body = value(exchange));
};

export const messagePatterns: Readonly<Record<string, Pattern>> = {
  setBody,
  // Camel's transform makes a copy of the message, which no route can tell from the message itself.
  transform: setBody,
  setHeader: set(headers),
  setProperty: set(properties),
  setVariable: set(variables),
  setHeaders: setSeveral(headers, 'setHeader'),
  setVariables: setSeveral(variables, 'setVariable'),
  removeHeader: remove(headers),
  removeProperty: remove(properties),
  removeVariable: remove(variables),
  removeHeaders: removeMatching(headers),
  removeProperties: removeMatching(properties),
  convertHeaderTo: convertNamed(headers),
  convertVariableTo: convertNamed(variables),
  convertBodyTo(step) {
    const convert = converter(step);
    return (exchange) => void (exchange.body = convert(exchange.body, exchange));
  },
  sort(step) {
    const items = step.expression();
    const textOf = (value: Value): string => toText(value) ?? '';
    return (exchange) =>
      void (exchange.body = itemsOf(items(exchange)).toSorted(
        (a, b) => Number(textOf(a) > textOf(b)) - Number(textOf(a) < textOf(b)),
      ));
  },
  log({ options, languages, runtime, scope }) {
    const message = languages.simple(options.required('message'));
    const level = options.choice('loggingLevel', LOG_LEVELS) ?? 'INFO';
    const logger = options.text('logName') ?? scope.routeId;
    options.ignore('marker', 'logger');
    return (exchange) =>
      void (level !== 'OFF' && runtime.log(exchange, level, logger, toText(message(exchange)) ?? 'null'));
  },
};
