// XPath 3.1 and XQuery, which Camel leaves to Saxon.
import { CamelError } from '../../values/camel-error';
import { toText } from '../../values/convert';
import { JavaDouble } from '../../values/double';
import { XmlNodes, type Value } from '../../values/value';
import { ExpressionError, type ExchangeView } from '../expression';
import { documentOf, XmlNode } from './document';
import { CAMEL_NAMESPACES, variableIn, type XmlQuery } from './query';
import fontoxpath from 'fontoxpath';
import { Document, type Node } from 'slimdom';

const { evaluateXPath, parseScript, registerCustomXPathFunction } = fontoxpath;

const exchangeOf = (context: { currentContext: unknown }): ExchangeView => context.currentContext as ExchangeView;
registerCustomXPathFunction(
  { namespaceURI: CAMEL_NAMESPACES.in, localName: 'header' },
  ['xs:string'],
  'xs:string?',
  (context, name: string) => toText(exchangeOf(context).headers.get(name)),
);
registerCustomXPathFunction({ namespaceURI: CAMEL_NAMESPACES.in, localName: 'body' }, [], 'xs:string?', (context) =>
  toText(exchangeOf(context).body),
);

const isNode = (item: unknown): item is Node => typeof item === 'object' && item !== null && 'nodeType' in item;

/** Throws `ExpressionError`. */
export function compileWithSaxon(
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
  const all: Record<string, string> = { ...CAMEL_NAMESPACES, ...namespaces };
  const run = (input: Value, exchange: ExchangeView): unknown[] => {
    const variables = Object.fromEntries(
      names.map((name) => [name, toText(variableIn(exchange, name.replace(/^in\.headers\./, '')))]),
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
  const text: XmlQuery['text'] = (input, exchange) => {
    const [first = ''] = run(input, exchange);
    return isNode(first) ? new XmlNode(first).content : (first as string).toString();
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
    text,
    number: (input, exchange) => Number.parseFloat(text(input, exchange)),
    test(input, exchange) {
      const [first] = run(input, exchange);
      return Boolean(first);
    },
  };
}
