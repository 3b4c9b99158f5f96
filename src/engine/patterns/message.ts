import { expressionIn } from '../../catalog/canonical/settings';
import type { Expression } from '../../expressions/expression';
import { itemsOf } from '../../expressions/simple/items';
import { isProperties, listOf, plainText } from '../../model/node';
import { CamelError } from '../../values/camel-error';
import { converterTo, isValueList, isValueMap, javaTypeOf, toText } from '../../values/convert';
import { unwrapped } from '../../values/json-node';
import { XmlNodes, type Value } from '../../values/value';
import { charsetNamed } from '../bodies/charsets';
import { library } from '../compiling/libraries';
import { LOG_LEVELS } from '../components/log';
import { incomplete, invalid, NO_BIG_DECIMAL } from '../findings';
import { variablesFor } from '../languages';
import { matchesPattern } from '../reading/program';
import type { Exchange } from '../running/exchange';
import { asCamelError, pipeline, type Processor } from '../running/processor';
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
const variables: Store = (exchange, name, { runtime }) => {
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

function nameIn({ options, node }: StepContext): string {
  if (options.text('name') === '') throw incomplete(`${node.kind} needs a name.`);
  return options.required('name');
}

const set =
  (store: Store): Pattern =>
  (step) =>
    setter(store, step, nameIn(step), step.expression());

const setSeveral =
  (store: Store, single: string): Pattern =>
  (step) => {
    const [list = single] = step.options.take([single, 'headers', 'variables']);
    const written = step.node.children.length > 0 ? undefined : listOf(step.node.properties[list]).filter(isProperties);
    if (!written) return step.steps();
    if (written.length === 0) throw incomplete(`${step.node.kind} needs at least one name with its value.`);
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
const SAME_CONTENT = /^(java\.io\.(InputStream|Reader)|org\.w3c\.dom\.\w+|javax\.xml\.transform\.[\w.]+)$/;

function conversionTo(type: string): ((value: Value) => Value) | undefined {
  if (type === 'java.util.List') return (value) => (isValueList(value) ? value : itemsIfMany(value));
  if (type === 'java.util.Map') return (value) => (isValueMap(unwrapped(value)) ? unwrapped(value) : null);
  if (type !== 'org.w3c.dom.Document') return SAME_CONTENT.test(type) ? (value) => value : converterTo(type);
  const { XmlNode, documentOf } = library('xmlDocument');
  return (value) => new XmlNode(documentOf(value));
}

const itemsIfMany = (value: Value): Value => (value instanceof XmlNodes ? value.nodes : null);

function withCharset(
  convert: (value: Value) => Value,
  type: string,
  label: string | undefined,
): (value: Value) => Value {
  if (label === undefined) return convert;
  const charset = charsetNamed(label);
  return (value) => {
    if (value instanceof Uint8Array && type.endsWith('String')) return charset.decode(value);
    return typeof value === 'string' && type.endsWith('byte[]') ? charset.encode(value) : convert(value);
  };
}

/** `failing` is what the step wraps a failure to convert in. */
function converter(step: StepContext, failing?: string): (value: Value, exchange: Exchange) => Value {
  const { options, languages } = step;
  const type = options.required('type');
  const charset = options.text('charset');
  const isMandatory = options.boolean('mandatory') ?? true;
  const conversion = conversionTo(type);
  if (!conversion) {
    const standIn = languages.standIns.value(beanKey(type), `Signalbox cannot convert to ${type}.`);
    return (value, exchange) => standIn(exchange) ?? value;
  }
  if (type === 'java.math.BigDecimal') step.warn(NO_BIG_DECIMAL);
  const convert = withCharset(conversion, type, charset);
  return (value) => {
    try {
      const converted = value === null ? null : convert(value);
      if (converted !== null || value === null || !isMandatory) return converted;
      throw new CamelError(
        'org.apache.camel.NoTypeConversionAvailableException',
        `A ${javaTypeOf(value)} cannot become a ${type}.`,
      );
    } catch (error) {
      throw failing !== undefined && isMandatory ? asCamelError(error).inside(failing) : error;
    }
  };
}

const convertNamed =
  (store: Store, missing: string): Pattern =>
  (step) => {
    const name = step.options.required('name');
    const convert = converter(step);
    const target = step.options.text('toName') ?? name;
    return (exchange) => {
      const [named, key] = store(exchange, name, step);
      const value = named.get(key) ?? null;
      if (value === null && step.options.boolean('mandatory') !== false)
        throw new CamelError(missing, `There is no "${name}" to convert.`);
      const [targets, targetKey] = store(exchange, target, step);
      if (value !== null) targets.set(targetKey, convert(value, exchange));
      return undefined;
    };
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
  convertHeaderTo: convertNamed(headers, 'org.apache.camel.NoSuchHeaderException'),
  convertVariableTo: convertNamed(variables, 'org.apache.camel.NoSuchVariableException'),
  convertBodyTo(step) {
    const convert = converter(step, 'org.apache.camel.InvalidPayloadException');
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
