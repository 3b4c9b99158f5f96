import fontoxpath from 'fontoxpath';
import { Document, parseXmlDocument, serializeToWellFormedString, type Node } from 'slimdom';
import { CamelError } from '../values/camel-error';
import { toText } from '../values/convert';
import { JavaDouble } from '../values/double';
import { JavaObject, XmlNodes, type Value } from '../values/value';
import { ExpressionError, type ExchangeView } from './expression';

const { evaluateXPath, parseScript, registerCustomXPathFunction } = fontoxpath;

const CAMEL_NAMESPACES: Readonly<Record<string, string>> = {
  in: 'http://camel.apache.org/xml/in/',
  function: 'http://camel.apache.org/xml/function/',
};
const exchangeOf = (context: { currentContext: unknown }): ExchangeView => context.currentContext as ExchangeView;
registerCustomXPathFunction(
  { namespaceURI: CAMEL_NAMESPACES.in ?? '', localName: 'header' },
  ['xs:string'],
  'xs:string?',
  (context, name: string) => toText(exchangeOf(context).headers.get(name)),
);
registerCustomXPathFunction(
  { namespaceURI: CAMEL_NAMESPACES.in ?? '', localName: 'body' },
  [],
  'xs:string?',
  (context) => toText(exchangeOf(context).body),
);

const textOfNode = (node: Node): string =>
  node.nodeType === 1 || node.nodeType === 9 ? serializeToWellFormedString(node) : (node.textContent ?? '');

/** One node of a document. As text, an element is its XML. */
class XmlNode extends JavaObject {
  readonly javaType = 'org.w3c.dom.Node';

  constructor(readonly node: Node) {
    super();
  }

  toString(): string {
    return textOfNode(this.node);
  }
}

let last: { text: string; document: Document } | undefined;

/** The parser never reads an external entity, and bounds what internal ones expand to. */
function documentOf(value: Value): Node {
  // As in Camel, an element becomes the root of a document of its own.
  const text = (toText(value) ?? '').replace(/^\ufeff/, '');
  try {
    // The branches of a choice ask the same body in turn.
    if (last?.text !== text) last = { text, document: parseXmlDocument(text) };
    return last.document;
  } catch (error) {
    throw new CamelError(
      'org.apache.camel.TypeConversionException',
      `The input is not XML: ${(error as Error).message.split('\n', 2).join(' ')}`,
    );
  }
}

const isNode = (item: unknown): item is Node => typeof item === 'object' && item !== null && 'nodeType' in item;

export interface XmlQuery {
  /** Nodes as `XmlNodes`, and anything else as its value. */
  select(input: Value, exchange: ExchangeView): Value;
  /** What XPath's own `string()` gives. */
  text(input: Value, exchange: ExchangeView): string;
  test(input: Value, exchange: ExchangeView): boolean;
}

/** Throws `ExpressionError`. */
export function compileXmlQuery(
  source: string,
  isXQuery: boolean,
  namespaces: Readonly<Record<string, string>>,
): XmlQuery {
  const language = isXQuery ? evaluateXPath.XQUERY_3_1_LANGUAGE : evaluateXPath.XPATH_3_1_LANGUAGE;
  // Camel gives XQuery its headers as `$in.headers.name`, and XPath as `$name`.
  const names = [...source.matchAll(/\$([\w.-]+)/g)].map(([, name = '']) => name);
  try {
    parseScript(source, { language, annotateAst: false }, new Document());
  } catch (error) {
    const expected = /Expected (.{0,60})/.exec((error as Error).message)?.[1];
    const column = Number(/<>:1:(\d+)/.exec((error as Error).message)?.[1] ?? 1);
    throw new ExpressionError('invalid', expected ? `Expected ${expected.trim()}` : 'This is not valid.', column - 1);
  }
  // The library leaves some results unsorted, and says nothing.
  if (isXQuery && /\border\s+by\b/.test(source))
    throw new ExpressionError('unsupported', 'Signalbox cannot run "order by".', source.search(/\border\s+by\b/));
  const all = { ...CAMEL_NAMESPACES, ...namespaces };
  const run = (input: Value, exchange: ExchangeView): unknown[] => {
    const variables = Object.fromEntries(
      names.map((name) => [
        name,
        toText(exchange.headers.get(name.replace(/^in\.headers\./, '')) ?? exchange.properties.get(name) ?? null),
      ]),
    );
    const context = documentOf(input);
    const namespaceResolver = (prefix: string): string | null =>
      Object.hasOwn(all, prefix) ? (all[prefix] ?? null) : null;
    try {
      return evaluateXPath(source, context, null, variables, evaluateXPath.ALL_RESULTS_TYPE, {
        language,
        namespaceResolver,
        currentContext: exchange,
        nodesFactory: Object.assign(new Document(), { createDocument: () => new Document() }),
        logger: { trace: () => undefined },
      });
    } catch (error) {
      throw new CamelError(
        'org.apache.camel.RuntimeExpressionException',
        `${source}: ${(error as Error).message.split('\n')[0] ?? ''}`,
      );
    }
  };
  return {
    select(input, exchange) {
      const items = run(input, exchange);
      if (items.every(isNode)) return new XmlNodes(items.map((node) => new XmlNode(node)));
      const values = items.map((item): Value =>
        typeof item === 'number' && !(isXQuery && Number.isInteger(item))
          ? new JavaDouble(item)
          : isNode(item)
            ? new XmlNode(item)
            : (item as Value),
      );
      return values.length === 1 ? (values[0] ?? null) : values;
    },
    text(input, exchange) {
      const [first = ''] = run(input, exchange);
      return isNode(first)
        ? ((first instanceof Document ? first.documentElement : first)?.textContent ?? '')
        : (first as string).toString();
    },
    test(input, exchange) {
      const [first] = run(input, exchange);
      return Boolean(first);
    },
  };
}
