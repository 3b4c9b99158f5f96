import type { Expression, Predicate } from '../../expressions/expression';
import type { XmlQuery } from '../../expressions/xml/query';
import { qualify } from '../../values/convert';
import { JavaDouble } from '../../values/double';
import { XmlNodes, type Value } from '../../values/value';
import { library } from '../compiling/libraries';
import type { Language, LanguageContext } from './language';

function namespacesOf({ options }: LanguageContext): Record<string, string> {
  const entries = options
    .list('namespace')
    .map((entry) => [entry.text('key') ?? '', entry.text('value') ?? ''] as const);
  return Object.fromEntries(entries);
}

function xpathOf(context: LanguageContext): XmlQuery {
  const { text, options, environment } = context;
  options.take(['documentType', 'logNamespaces', 'threadSafety', 'preCompile']);
  // Projects name another factory or object model only to get Saxon's.
  const namesFactory = options.take(['factoryRef', 'objectModel']).length > 0;
  if (options.boolean('saxon') ?? namesFactory)
    return library('saxon').compileWithSaxon(text, false, namespacesOf(context));
  return library('xpath').compileXPath(text, namespacesOf(context), environment);
}

/** What Camel asks Java's XPath for, where the route names only a class. */
function resultKindOf(resultType: string | undefined): string {
  if (resultType === undefined) return 'nodeset';
  const type = qualify(resultType);
  if (type === 'java.lang.Boolean') return 'boolean';
  if (type === 'org.w3c.dom.Node') return 'node';
  if (/^java\.(lang\.(Integer|Long|Double)|math\.\w+)$/.test(type)) return 'number';
  if (type === 'org.w3c.dom.Document') return 'node';
  return type === 'java.lang.String' ? 'string' : 'nodeset';
}

function firstNode(result: Value): Value {
  return result instanceof XmlNodes ? (result.nodes[0] ?? null) : result;
}

function testOf(query: XmlQuery, input: Expression): Predicate {
  return (exchange) => query.test(input(exchange), exchange);
}

export const xpath: Language = {
  expression(context) {
    const { input, options } = context;
    const query = xpathOf(context);
    const kind = options.text('resultQName')?.toLowerCase() ?? resultKindOf(options.text('resultType'));
    if (kind === 'boolean') return testOf(query, input);
    if (kind === 'string') return (exchange) => query.text(input(exchange), exchange);
    if (kind === 'number') return (exchange) => new JavaDouble(query.number(input(exchange), exchange));
    if (kind === 'node') return (exchange) => firstNode(query.select(input(exchange), exchange));
    return (exchange) => query.select(input(exchange), exchange);
  },
  predicate: (context) => testOf(xpathOf(context), context.input),
};

function xqueryOf(context: LanguageContext): XmlQuery {
  context.options.take(['configurationRef']);
  return library('saxon').compileWithSaxon(context.text, true, namespacesOf(context));
}

export const xquery: Language = {
  expression(context) {
    const { input, options } = context;
    const query = xqueryOf(context);
    if (resultKindOf(options.text('resultType')) === 'boolean') return testOf(query, input);
    return (exchange) => query.select(input(exchange), exchange);
  },
  predicate: (context) => testOf(xqueryOf(context), context.input),
};
