import { expressionIn } from '../../catalog/canonical/settings';
import { syntaxOf } from '../../catalog/grammar';
import { typeOfElement } from '../../catalog/schema';
import { own, type Properties } from '../../model/node';
import { withOption } from '../../model/uri';
import { BUILDERS } from './dsl';
import { errorHandlerFunction } from './error-handlers';
import { findMethod, Settings, type BeanNames } from './settings';
import { asText, formatted, isScalar, type Call, type JavaValue, type Receiver, type Scalar } from './values';

// The DSL's objects that are passed as arguments: expressions, data formats, error handlers and endpoints.

const OPERATORS: Readonly<Record<string, string>> = {
  isEqualTo: '==',
  isEqualToIgnoreCase: '=~',
  isNotEqualTo: '!=',
  isLessThan: '<',
  isLessThanOrEqualTo: '<=',
  isGreaterThan: '>',
  isGreaterThanOrEqualTo: '>=',
  contains: 'contains',
  startsWith: 'startsWith',
  endsWith: 'endsWith',
  regex: 'regex',
  isInstanceOf: 'is',
};
const SCOPES: Readonly<Record<string, string>> = {
  header: 'header',
  exchangeProperty: 'property',
  variable: 'variable',
};
const OLD_FUNCTIONS: Readonly<Record<string, string>> = {
  property: 'exchangeProperty',
  bean: 'method',
  outBody: 'body',
};

/** The value in Simple, where Simple can say it. */
function simpleOf(value: JavaValue | undefined, quote = "'"): string | undefined {
  if (isScalar(value)) {
    if (value.type === 'name' || value.unknown?.length) return undefined;
    if (/['}]|\$\{/.test(value.text.replace(/\{\{[^{}']*\}\}/g, ''))) return undefined;
    return /^(number|boolean|null)$/.test(value.type) ? value.text : quote + value.text + quote;
  }
  const built = value?.type === 'receiver' ? value.built : undefined;
  const { language = '', text = '' } = (built?.opaque.length === 0 && expressionIn(built.properties)) || {};
  if (language === 'constant') return simpleOf({ type: 'text', text }, quote);
  return language === 'simple' ? text : own(SCOPES, language) && `\${${language}.${text}}`;
}

/** `header("a").isEqualTo("b")` and its kin. Undefined for what has no twin in a language. */
function refined(self: Receiver, { name, args }: Call): [language: string, options: Properties] | undefined {
  const { language = '', text = '', options = {} } = expressionIn(self.built?.properties) ?? {};
  const [left, right] = [simpleOf(self), simpleOf(args[0])];
  const simple = (expression: string): [string, Properties] => ['simple', { expression }];
  if (/^(resultType|convertTo|convertToString)$/.test(name))
    return [
      language,
      { ...options, expression: text, resultType: args[0] ? asText(args[0]).text : 'java.lang.String' },
    ];
  if (left === undefined) return undefined;
  const operator = own(OPERATORS, name);
  if (operator && right !== undefined) return simple(`${left} ${operator} ${right}`);
  if (name === 'isNull' || name === 'isNotNull') return simple(`${left} ${name === 'isNull' ? '==' : '!='} null`);
  const bare = args.map((arg) => simpleOf(arg, ''));
  if (bare.includes(undefined)) return undefined;
  if (name === 'in' && !bare.join('').includes(',')) return simple(`${left} in '${bare.join(',')}'`);
  if (name === 'append' || name === 'prepend') {
    const added = args.map((arg, at) => (isScalar(arg) ? bare[at]?.replaceAll('\\', '\\\\') : bare[at])).join('');
    const expression = name === 'append' ? left + added : added + left;
    return ['simple', { expression, ...(expression !== expression.trim() && { trim: 'false' }) }];
  }
  const scope = own(SCOPES, language);
  if (name !== 'tokenize' || args.length > 1 || !(scope ?? /^\$\{body(As\([\w.]+\))?\}$/.test(left))) return undefined;
  return ['tokenize', { token: bare[0] ?? '\n', ...(scope && { source: `${scope}:${text}` }) }];
}

function expressionValue(built: Settings, source: string): Receiver {
  const self: Receiver = {
    type: 'receiver',
    built,
    call(call) {
      const whole = `${source}.${call.source}`;
      const result = refined(self, call);
      return result
        ? expressionValue(Settings.expression(built.names, ...result), whole)
        : { type: 'opaque', source: whole };
    },
  };
  return self;
}

/** From a `Namespaces`, or a `Map.of(…)`. */
function namespacesIn(value: JavaValue | undefined): Properties[] {
  const pairs = value?.type === 'opaque' ? (value.instance?.args ?? []).map((arg) => asText(arg).text) : [];
  return pairs.flatMap((key, at) => (at % 2 === 0 ? { key, value: pairs[at + 1] ?? '' } : []));
}

/** Options by chained calls. `wrap` makes the finished object of them. */
function optionChain(receiver: string, options: Settings, wrap: () => Settings): Receiver {
  const self: Receiver = {
    type: 'receiver',
    get built() {
      return wrap();
    },
    call(call) {
      const method = findMethod(receiver, call);
      const namespaces = call.name === 'namespaces' ? namespacesIn(call.args[0]) : [];
      if (namespaces.length > 0) options.set('namespace', namespaces);
      else if (method) options.apply(method, call.args);
      else if (call.name !== 'end') options.leaveUnread(call.source);
      return self;
    },
  };
  return self;
}

/** `expression()` or `dataFormat()`. */
function builderFactory(names: BeanNames, prefix: string): Receiver {
  return {
    type: 'receiver',
    call({ name, args, source }) {
      const element = own(BUILDERS, `${prefix}.${name}`);
      if (!element) return { type: 'opaque', source };
      const options = new Settings(names, typeOfElement(element));
      if (args[0]) options.setText('expression', args[0]);
      const role = prefix === 'expression' ? prefix : 'DataFormatDefinition';
      return optionChain(`${prefix}.${name}`, options, () => options.wrappedIn(element, role));
    },
  };
}

/** An enum's constant is written with its class, and is not told from other constants of a library but by that. */
const isUnknownConstant = ({ type, detail = '', members }: Scalar): boolean =>
  type === 'name' && !members && /^[^.]*$|Constants\.\w+$/.test(detail);

/** One more option of an endpoint in the Endpoint DSL, as in `timer("tick").period(1000)`. */
export function withEndpointOption(endpoint: Scalar, { name, args: [value] }: Call): Scalar {
  if (!value) return endpoint;
  const { text, unknown = [] } = isScalar(value) && !isUnknownConstant(value) ? value : asText(value);
  return {
    ...endpoint,
    text: withOption(endpoint.text, name, text),
    unknown: [...(endpoint.unknown ?? []), ...unknown],
  };
}

function endpoint({ name, args }: Call): Scalar | undefined {
  const scheme = [name, name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)].find(
    (one) => syntaxOf(one) !== undefined,
  );
  if (scheme === undefined || args.length === 0 || args.length > 2) return undefined;
  const { text, unknown } = asText(args.at(-1));
  return {
    type: 'text',
    text: `${args.length > 1 ? asText(args[0]).text : scheme}:${text}`,
    unknown,
    detail: 'endpoint',
  };
}

/** Takes an expression clause's or a function's arguments. Undefined where the DSL has no such method. */
export function expressionFrom(names: BeanNames, receiver: string, given: Call): Settings | undefined {
  const name = own(OLD_FUNCTIONS, given.name) ?? given.name;
  const namespaces = given.args.find((arg) => arg.type === 'opaque' && arg.instance?.className.endsWith('Namespaces'));
  const others = given.args.filter((arg) => arg !== namespaces);
  const call = name === 'simpleF' ? { name: 'simple', args: [formatted(others)] } : { name, args: others };
  if (name === 'constant' && others[0]?.type === 'null')
    return Settings.expression(names, 'simple', { expression: '${null}' });
  const method =
    findMethod(receiver, call) ?? findMethod(receiver === 'function' ? 'expressionClause' : 'function', call);
  if (!method?.effects.length) return undefined;
  const made = new Settings(names, typeOfElement('setBody'), 'expression');
  made.apply(method, call.args);
  const [first] = call.args;
  if (name === 'constant' && first?.type === 'boolean') made.set('constant.resultType', 'java.lang.Boolean');
  if (name === 'constant' && first?.type === 'number') made.set('constant.resultType', first.detail ?? '');
  const namespace = namespacesIn(namespaces);
  if (namespace.length > 0) made.set(`${name}.namespace`, namespace);
  return made;
}

/** A call with no receiver that is an argument of another. Undefined for a method that is not Camel's. */
export function callFunction(names: BeanNames, call: Call): JavaValue | undefined {
  const { name, args, source } = call;
  if ((name === 'expression' || name === 'dataFormat') && args.length === 0) return builderFactory(names, name);
  const handler = errorHandlerFunction(names, call);
  if (handler) return handler;
  if (name === 'endpoint' || name === 'getEndpoint') return args[0];
  if (name === 'and' || name === 'or') {
    const parts = args.map((arg) => simpleOf(arg));
    // Simple has no brackets, so conditions that mix the two cannot be joined.
    if (parts.some((part) => part === undefined || part.includes(name === 'and' ? ' || ' : ' && '))) return undefined;
    const expression = parts.join(name === 'and' ? ' && ' : ' || ');
    return expressionValue(Settings.expression(names, 'simple', { expression }), source);
  }
  const built =
    name === 'bean' || name === 'ref' || name === 'language' ? undefined : expressionFrom(names, 'function', call);
  return built ? expressionValue(built, source) : endpoint(call);
}
