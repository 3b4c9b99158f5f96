import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { NeedsConversion } from '../../model/edit';
import { applyTextEdits } from '../../model/source';
import { indexNodes } from '../../model/tree';
import { outlineOf } from '../testing/edits';
import { refusalOf } from '../testing/refusal';
import { readJava } from './document';

const file = (body: string, members = '') => `package shop;
import java.io.IOException;
public class Routes extends RouteBuilder {
  ${members}
  public void configure() {
    ${body}
  }
}`;
const all = (text: string) => [...indexNodes(readJava(text).nodes).values()].map(({ node }) => node);
const stepOf = (call: string, members = '') => all(file(`from("direct:a").${call};`, members))[2];

it.each([
  ['choice().when(header("a")).to("a").otherwise().to("b").end().to("c")', 'choice(when(to) otherwise(to)) to'],
  [
    'choice().when().simple("a").split(body()).to("a").endChoice().when(body()).stop()',
    'choice(when(split(to)) when(stop))',
  ],
  [
    'choice().when(body()).choice().when(body()).to("a").end().endChoice().otherwise().to("b")',
    'choice(when(choice(when(to))) otherwise(to))',
  ],
  [
    'doTry().to("a").doCatch(IOException.class).filter(body()).to("b").end().endDoTry().doFinally().to("c").end().to("d")',
    'doTry(to doCatch(filter(to)) doFinally(to)) to',
  ],
  // In Camel this end() closes the delay, and not the filter.
  ['filter(body()).delay(5).to("a").end().to("b")', 'filter(delay to to)'],
  [
    'onException(IOException.class).handled(true).to("a").end().transacted().to("b", "c")',
    'onException(to) transacted to to',
  ],
  [
    'hystrix().to("a").onFallback().transform().constant("x").end().log("y")',
    'circuitBreaker(to onFallback(transform)) log',
  ],
  ['multicast().parallelProcessing().pipeline("a", "b").to("c").end()', 'multicast(pipeline(to to) to)'],
])('%s has the blocks that Camel gives it', (chain, outline) => {
  expect(outlineOf(readJava(file(`from("direct:a").${chain};`)).nodes)).toBe(`route(from ${outline})`);
});

it.each([
  ['to(PREFIX + "out" + 1)', { uri: 'jms:out1' }],
  ['toF("jms:%s?priority=%d", "a", 2 * 3)', { uri: 'jms:a?priority=6' }],
  ['to(String.format("%sx", Routes.PREFIX))', { uri: 'jms:x' }],
  ['to(injected)', { uri: '{{out:mock:a}}' }],
  ['to(kafka("t").brokers("b").advanced().synchronous(true))', { uri: 'kafka:t?brokers=b&synchronous=true' }],
  ['inOut("jms:a")', { uri: 'jms:a', pattern: 'InOut' }],
  ['removeHeader(Exchange.FILE_NAME)', { name: 'CamelFileName' }],
  ['log(LoggingLevel.WARN, """\n  a\\tb\n   c""")', { loggingLevel: 'WARN', message: 'a\tb\n c' }],
  ['bean(new Audit(), "note")', { beanType: 'shop.Audit', method: 'note' }],
  ['throwException(new IOException("no"))', { exceptionType: 'java.io.IOException', message: 'no' }],
  [
    'aggregate(header("k"), new Merge()).completionSize(3)',
    {
      correlationExpression: { header: { expression: 'k' } },
      aggregationStrategy: '#class:shop.Merge',
      completionSize: '3',
    },
  ],
])('%s is known without running it', (call, properties) => {
  const step = stepOf(call, 'static final String PREFIX = "jms:"; @Value("${out:mock:a}") String injected;');
  expect([step.properties, step.opaque]).toEqual([properties, undefined]);
});

it.each([
  ['header("a").isEqualTo("b")', 'simple', "${header.a} == 'b'"],
  ['and(header("a").isGreaterThan(5), body().isNotNull())', 'simple', '${header.a} > 5 && ${body} != null'],
  ['body().tokenize(",")', 'tokenize', ','],
  ['xpath("/a")', 'xpath', '/a'],
  ['method("orders", "isGold")', 'method', 'orders'],
])('%s is an expression', (source, language, text) => {
  expect(stepOf(`filter(${source})`).expression).toMatchObject({ language, text });
});

it.each([
  ['process(e -> e.getIn().setBody("x"))', 'process', 'e -> e.getIn().setBody("x")'],
  [
    'process(new Processor() { public void process(Exchange e) {} })',
    'process',
    'new Processor() { public void process(Exchange e) {} }',
  ],
  ['filter(this::isGold)', 'filter', 'this::isGold'],
  ['filter(header("a").isEqualTo("it\'s"))', 'filter', 'header("a").isEqualTo("it\'s")'],
  ['to("jms:" + queueOf(1))', 'to', 'queueOf(1)'],
  ['to("a").frobnicate(1)', 'process', 'frobnicate(1)'],
])('%s keeps its source', (call, kind, source) => {
  expect(all(file(`from("direct:a").${call};`)).at(-1)).toMatchObject({ kind, opaque: [source] });
});

it('routes in variables, lambdas, loops and anonymous classes are found', () => {
  const text = file(`RouteDefinition route = from("direct:a"); route.to("x"); addMore(route);
    RouteBuilder.addRoutes(context, rb -> rb.from("direct:b").to("y"));
    for (String name : names) { from("direct:" + name).to("z"); }
    add(new RouteBuilder() { public void configure() { from("direct:c").stop(); } });
    new NotifyBuilder(context).from("direct:no").create();`);
  const { nodes } = readJava(text);
  expect(outlineOf(nodes)).toBe('route(from to process) route(from to) route(from to) route(from stop)');
  expect(nodes[2].opaque).toEqual([expect.stringContaining('for (String name : names)')]);
});

it('a route of a thousand steps opens', () => {
  expect(readJava(file(`from("direct:a")${'\n.log("a message")'.repeat(1000)};`)).nodes[0].children).toHaveLength(1001);
});

describe('an edit', () => {
  const text = file(
    'from(IN).log(LoggingLevel.INFO, "a" /* keep */).delay(5).setBody().simple("b");',
    'static final String IN = "direct:a";',
  );
  const edited = (kind: string, edit) => {
    const document = readJava(text);
    const { node } = [...indexNodes(document.nodes).values()].find((placed) => placed.node.kind === kind);
    return applyTextEdits(text, document.textEditsFor({ ...edit, node }));
  };

  it.each([
    ['log', { type: 'setProperty', path: ['message'], value: 'say "\\u0022\n' }, '"a"', '"say \\"\\\\u0022\\n"'],
    ['log', { type: 'setProperty', path: ['loggingLevel'], value: 'WARN' }, 'INFO', 'WARN'],
    ['delay', { type: 'setExpression', language: 'constant', text: '60' }, '(5)', '(60)'],
    ['setBody', { type: 'setExpression', language: 'simple', text: '${body}' }, '"b"', '"${body}"'],
  ])('of %s changes only its literal', (kind, edit, before, after) => {
    expect(edited(kind, edit)).toBe(text.replace(before, () => after));
  });

  it.each([
    ['from', { type: 'setProperty', path: ['uri'], value: 'direct:b' }],
    ['delay', { type: 'setExpression', language: 'constant', text: '1); evil(' }],
    ['log', { type: 'remove' }],
  ])('of %s that is no change of a literal offers conversion', (kind, edit) => {
    expect(() => edited(kind, edit)).toThrow(NeedsConversion);
  });
});

it.each([
  ['a cut-off file', file('from("a").to("b");').slice(0, -8), 6, 'cut off'],
  ['an open string', file('from("a).to("b");'), 6, 'never closed'],
  ['a missing dot', file('from("a") to("b");'), 6, 'is not expected here'],
  ['deep brackets', file(`f${'('.repeat(5000)}${')'.repeat(5000)};`), 6, 'more than 200 deep'],
  ['deep blocks', file(`from("a")${'.filter(body())'.repeat(300)};`), 6, 'more than 200 deep'],
  ['an endless chain', file(`from("a")${'.stop()'.repeat(3000)};`), 6, 'over 2,000 calls'],
  ['constants that double', file(`String a = "xxxxxxxx";${' a = a + a;'.repeat(40)}`), 6, '10 MB'],
])('%s is refused with its line and cause', (_, text, line, cause) => {
  expect(refusalOf(readJava, text)).toEqual({ line, message: expect.stringContaining(cause) });
});

const reference = process.env.SIGNALBOX_REFERENCE;
it.skipIf(!reference)("the routes that Camel's JMS and JBI pages quote are read with every endpoint", () => {
  const quoted = readdirSync(reference).flatMap((name) => {
    const page = readFileSync(join(reference, name), 'utf8')
      .replace(/<\/?span[^>]*>|^\| | \|$/gm, '')
      .replaceAll('&amp;', '&');
    const CALL = String.raw`\w+\((?:"[^"\n]*"|[^()"\n]|\((?:"[^"\n]*"|[^()"\n])*\))*\)`;
    return page.match(new RegExp(String.raw`\b(?=from\()${CALL}(?:\s*\.\s*${CALL})*`, 'g')) ?? [];
  });
  expect(quoted.length).toBeGreaterThan(60);
  for (const route of quoted) {
    const nodes = all(`${route};`);
    const uris = [...route.matchAll(/\b(?:from|to)\((?:[\w.]+, )?"([^"]*)"/g)].map(([, uri]) => uri);
    expect(
      nodes.map(({ properties }) => properties.uri),
      route,
    ).toEqual(expect.arrayContaining(uris));
    expect(
      nodes.filter(({ kind }) => kind === 'process'),
      route,
    ).toEqual([]);
  }
});
