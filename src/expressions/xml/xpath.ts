// XPath 1.0, which is what Java has built in.
import type { Node } from 'slimdom';
import library from 'xpath';
import { own } from '../../model/node';
import { CamelError } from '../../values/camel-error';
import { isNumber, toText } from '../../values/convert';
import { XmlNodes, type Value } from '../../values/value';
import { ExpressionError, type ExchangeView, type ExpressionEnvironment } from '../expression';
import { compileSimple } from '../simple';
import { documentOf, XmlNode } from './document';
import { CAMEL_NAMESPACES, variableIn, type XmlQuery } from './query';

// The library's own typings leave this part of it out.
interface Result {
  stringValue(): string;
  numberValue(): number;
  booleanValue(): boolean;
  toArray?: () => Node[];
}
type Argument = string | number | boolean | Node[];
type CustomFunction = (context: unknown, ...values: Result[]) => Argument;
interface Evaluation {
  readonly node: Node;
  readonly namespaces: (prefix: string) => string | undefined;
  readonly variables: (name: string) => Argument;
  readonly functions: (name: string, namespace: string) => CustomFunction | undefined;
}
const { parse } = library as unknown as { parse: (text: string) => { evaluate(how: Evaluation): Result } };

/** Before `<` or `>` and nodes, the library makes a number of a boolean. The standard makes a boolean of the nodes. */
function mendOrderOfBooleans(): void {
  type Comparing = Record<string, (this: unknown, right: Result & { bool(): unknown }) => unknown>;
  const { prototype } = (library as unknown as { XBoolean: { prototype: Comparing } }).XBoolean;
  for (const name of ['lessthan', 'greaterthan', 'lessthanorequal', 'greaterthanorequal']) {
    const compare = prototype[name] as (this: unknown, right: unknown) => unknown;
    prototype[name] = function (right) {
      return compare.call(this, right.toArray ? right.bool() : right);
    };
  }
}
mendOrderOfBooleans();

const INVALID = 'org.apache.camel.language.xpath.InvalidXPathException';
const STANDARD = new Set(
  `last position count id local-name namespace-uri name string concat starts-with contains substring-before
  substring-after substring string-length normalize-space translate boolean not true false lang number sum floor ceiling
  round text node comment processing-instruction and or div mod`.split(/\s+/),
);
const CAMELS = /^(in:(header|body)|function:(simple|properties))$/;

/** Java's XPath takes the variable or the function for one more member of the union. */
const MISREAD_UNION = /\|[^()]*\)\s*(?:[!<>]?=|[<>])\s*(?:\$|[\w:-]+\s*\()/;

/** Java finds these when it compiles, and the library only when it gets there. */
function checkNames(source: string, namespaces: Readonly<Record<string, string>>): void {
  const bare = source.replace(/'[^']*'|"[^"]*"/g, (literal) => ' '.repeat(literal.length));
  const union = bare.search(MISREAD_UNION);
  if (union >= 0)
    throw new ExpressionError(
      'unsupported',
      "Java's XPath misreads a union that is compared with a variable or a function. Put the union on the right.",
      union,
    );
  for (const { 1: prefix, 2: name = '', 3: bracket, index } of bare.matchAll(
    /(?:([\p{L}_][\p{L}\w.-]*):(?!:))?([\p{L}_][\p{L}\w.-]*|\*)(\s*\()?/gu,
  )) {
    if (prefix !== undefined && /^(env|system|out)$/.test(prefix) && !own(namespaces, prefix))
      throw new ExpressionError('unsupported', `Signalbox cannot run the prefix "${prefix}".`, index);
    if (prefix !== undefined && prefix !== 'xml' && !own(namespaces, prefix))
      throw new ExpressionError('invalid', `The prefix "${prefix}" has no namespace.`, index);
    if (!bracket || name === '*') continue;
    if (prefix !== undefined && !CAMELS.test(`${prefix}:${name}`))
      throw new ExpressionError('unsupported', `Signalbox cannot run ${prefix}:${name}().`, index);
    if (prefix === undefined && !STANDARD.has(name))
      throw new ExpressionError(
        'invalid',
        `XPath 1.0 has no function ${name}(). A later one needs saxon="true".`,
        index,
      );
  }
}

function argumentOf(value: Value): Argument {
  if (value instanceof XmlNodes) return value.nodes.map((item) => (item as XmlNode).node);
  if (value instanceof XmlNode) return [value.node];
  if (isNumber(value)) return Number(toText(value));
  return typeof value === 'boolean' ? value : (toText(value) ?? '');
}

function camelFunctions(exchange: ExchangeView, environment: ExpressionEnvironment): Evaluation['functions'] {
  const table: Readonly<Record<string, (argument: string) => Value>> = {
    [`${CAMEL_NAMESPACES.in}header`]: (name) => exchange.headers.get(name),
    [`${CAMEL_NAMESPACES.in}body`]: () => exchange.body,
    [`${CAMEL_NAMESPACES.function}properties`]: (key) => environment.property(key) ?? null,
    [`${CAMEL_NAMESPACES.function}simple`]: (text) => compileSimple(text, environment)(exchange),
  };
  return (name, namespace) => {
    const read = own(table, namespace + name);
    return read && ((_, argument?: Result) => argumentOf(read(argument?.stringValue() ?? '')));
  };
}

function compiled(source: string): ReturnType<typeof parse> {
  try {
    return parse(source);
  } catch {
    throw new ExpressionError('invalid', 'This is not XPath 1.0. A later version needs saxon="true".', 0);
  }
}

/** Throws `ExpressionError`. */
export function compileXPath(
  source: string,
  declared: Readonly<Record<string, string>>,
  environment: ExpressionEnvironment,
): XmlQuery {
  const namespaces = { ...CAMEL_NAMESPACES, ...declared };
  const path = compiled(source);
  checkNames(source, namespaces);
  const failure = (message: string): CamelError => {
    const cause = new CamelError('com.sun.org.apache.xpath.internal.XPathException', `${source}: ${message}`);
    return cause.inside('javax.xml.xpath.XPathExpressionException').inside(INVALID);
  };
  const run = (input: Value, exchange: ExchangeView): Result => {
    const node = documentOf(input);
    try {
      return path.evaluate({
        node,
        namespaces: (prefix) => own<string>(namespaces, prefix),
        variables: (name) => argumentOf(variableIn(exchange, name)),
        functions: camelFunctions(exchange, environment),
      });
    } catch (error) {
      throw failure((error as Error).message);
    }
  };
  return {
    select(input, exchange) {
      const nodes = run(input, exchange).toArray?.();
      if (!nodes) throw failure('It gives a value and no nodes, so it needs a resultType such as String.');
      return new XmlNodes(nodes.map((node) => new XmlNode(node)));
    },
    text: (input, exchange) => run(input, exchange).stringValue(),
    number: (input, exchange) => run(input, exchange).numberValue(),
    test: (input, exchange) => run(input, exchange).booleanValue(),
  };
}
