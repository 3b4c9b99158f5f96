import fc from 'fast-check';
import { expect, it } from 'vitest';
import { FrameParser } from '../broker/frame-parser';
import { StompError } from '../broker/frame';
import { ExpressionError } from '../expressions/expression';
import { compileSelector } from '../expressions/selector';
import { compileSimple, compileSimplePredicate } from '../expressions/simple';
import { environment } from '../expressions/simple/testing/outcome';
import { readJava } from '../formats/java/document';
import { SourceError } from '../model/source';
import { parseUri, withOption } from '../model/uri';

// Each of our own parsers gives a result or a located error, whatever it is given. A hang is a time-out.

const PARSERS = {
  STOMP: [
    (text) => [...new FrameParser().read(new TextEncoder().encode(text))],
    'SEND\ndestination:/queue/a\\c\ncontent-length:3\n\nabc\0\nACK\r\nid:1\r\n\r\n\0',
  ],
  URI: [(text) => parseUri(withOption(text, 'a', text)), 'jms:queue:{{a:b}}?selector=RAW(a&b)&c=%3D+{{?d}}&e=RAW{f}'],
  selector: [
    (text) => compileSelector(text)(() => 'aab'),
    "NOT (a LIKE '%a_\\%' ESCAPE '\\' OR b BETWEEN -1.5e3 AND 0x1F * 2) AND c IN ('x', 'y''z') AND d IS NOT NULL",
  ],
  Simple: [
    (text) => compileSimple(text, environment),
    "a ${header.a[0].trim()} ${date:now:yyyy} ${body.length() > 1 ? 'x' : ${random(1,2)}} ${join(;,a,${body})}",
  ],
  'Simple condition': [
    (text) => compileSimplePredicate(text, environment),
    "${header.a} regex '(a+)+' && ${body} !in 'a,b' || ${bodyAs(Integer)}++ range '1..5'",
  ],
  Java: [
    readJava,
    'class A extends RouteBuilder { static final String Q = "jms:" + 1; public void configure() { onException(E.class).handled(true); fromF("%s", Q).choice().when(header("a").isEqualTo(1)).split(body()).to(Q).end().endChoice().otherwise().doTry().process(e -> {}).doCatch(E.class).end(); } }',
  ],
};

const mutated = (sample: string) =>
  fc
    .array(
      fc.tuple(
        fc.nat(sample.length),
        fc.nat(8),
        fc.nat(sample.length),
        fc.nat(6),
        fc.constantFrom(0, 1, 1, 1, 2, 40, 2000),
      ),
      { maxLength: 4 },
    )
    .map((changes) =>
      changes.reduce(
        (text, [at, removed, from, length, times]) =>
          text.slice(0, at) + sample.slice(from, from + length).repeat(times) + text.slice(at + removed),
        sample,
      ),
    );

it.each(Object.keys(PARSERS))('%s survives random and mutated input', (name) => {
  const [parse, sample] = PARSERS[name];
  parse(sample);
  fc.assert(
    fc.property(fc.oneof(fc.string({ unit: 'binary' }), mutated(sample), mutated(sample)), (text) => {
      try {
        parse(text);
      } catch (error) {
        if (error instanceof StompError) return;
        if (!(error instanceof ExpressionError || error instanceof SourceError)) throw error;
        expect(error.offset ?? error.range.start).toBeLessThanOrEqual(text.length);
      }
    }),
    { seed: 8, numRuns: name === 'Java' ? 300 : 1500, endOnFailure: true },
  );
});
