import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { decodeText } from '../encoding';
import { FORMATS, type Format } from '../../model/format';
import { loadReader, readRoutes } from '../read-routes';
import { corpusFiles, corpusFolder } from '../testing/corpus';
import { shapeOf } from '../testing/edits';
import { generatedRoutes } from '../testing/generated-routes';
import { exportable } from './exportable';
import { convert } from './index';

await Promise.all(FORMATS.map((format) => loadReader(`a.${format}`)));

const converted = (name: string, text: string, format: Format) => convert(name, text, readRoutes(name, text), format);

const isHandler = ({ kind }) => /^(onException|onCompletion|intercept)/.test(kind);
/** What the Java DSL says outright, and the other formats leave to Camel's default. */
const DEFAULTS =
  /^(\w+=false|timeout=-1|loggingLevel=INFO|library=Jackson|maximumFailoverAttempts=-1|inheritErrorHandler=true|useExponentialBackOff=true)$/;

/** Each route with the handlers that apply to it, wherever its format keeps them. */
function modelOf(name: string, text: string) {
  const nodes = shapeOf(exportable(text, readRoutes(name, text), () => undefined).nodes);
  const isMadeUp = (id) => /-handlers$/.test(id ?? '');
  const model = nodes
    .filter((node) => !isHandler(node) && !isMadeUp(node.properties.id))
    .map((node) => {
      if (node.kind !== 'route') return node;
      const { routeConfigurationId = '', ...properties } = node.properties;
      const ids = String(routeConfigurationId).split(',');
      const configured = nodes.flatMap((other) =>
        isMadeUp(other.properties.id) && ids.includes(other.properties.id) ? other.children : [],
      );
      const handlers = [...nodes, ...configured, ...node.children]
        .filter(isHandler)
        .sort((a, b) => JSON.stringify(a).localeCompare(JSON.stringify(b)));
      return {
        properties,
        ids: ids.filter((id) => id && !isMadeUp(id)),
        handlers,
        children: node.children.filter((child) => !isHandler(child)),
      };
    })
    .sort((a, b) => (a.kind ?? '').localeCompare(b.kind ?? ''));
  const plain = (key, value) =>
    DEFAULTS.test(`${key}=${value}`)
      ? undefined
      : typeof value === 'string'
        ? value.replace(/^(java\.lang\.|#class:)/, '')
        : value;
  return JSON.parse(JSON.stringify(model, plain));
}

/** Returns in how many formats nothing was reported as lost, and so the model was compared. */
function expectRoundTrips(name: string, text: string) {
  const home = name.endsWith('.xml') ? 'xml' : 'yaml';
  return FORMATS.filter((format) => {
    const there = converted(name, text, format);
    const back = converted(there.fileName, there.text, home);
    if (there.losses.some(({ message }) => message.includes('Java DSL has no method'))) return false;
    expect(modelOf(back.fileName, back.text), `${name} as ${format}`).toEqual(modelOf(name, text));
    return true;
  }).length;
}

describe('to another format and back gives the same model', () => {
  it.skipIf(!corpusFolder).each(corpusFiles(/\.(yaml|xml)$/))('$name', ({ name, bytes }) => {
    expect(expectRoundTrips(name, decodeText(bytes).text)).toBeGreaterThanOrEqual(2);
  });

  it('for generated routes', () => {
    fc.assert(
      fc.property(generatedRoutes, (text) => expectRoundTrips('a.yaml', text) === 3),
      { seed: 5, numRuns: 60, endOnFailure: true },
    );
  });
});

const SPRING = `<!-- Orders, since 2009 -->
<beans xmlns="http://www.springframework.org/schema/beans" xmlns:o="urn:orders">
  <import resource="more.xml"/>
  <bean id="audit" class="shop.Audit"/>
  <camelContext xmlns="http://camel.apache.org/schema/spring" errorHandlerRef="dead">
    <errorHandler id="dead" type="DeadLetterChannel" deadLetterUri="jms:dead"/>
    <route id="orders">
      <from uri="jms:orders"/>
      <!-- Only "gold" -- no, all -->
      <filter>
        <xpath>/o:order</xpath>
        <setHeader headerName="path"><constant>C:\\users "a"</constant></setHeader>
        <inOnly uri="jms:gold"/> <!-- no reply -->
      </filter>
      <serviceCall name="billing"/>
    </route>
  </camelContext>
</beans>`.replace(' -- no', ', no');

it('Spring XML becomes the Java that a developer would write, and what is left out is named with its line', () => {
  const { fileName, text, losses } = converted('order-intake.xml', SPRING, 'java');
  expect(fileName).toBe('OrderIntakeRoutes.java');
  expect(losses.map(({ line, message }) => `${line} ${message.replace(/:.*/, '')}`)).toEqual([
    '3 <import> is left out',
    '15 "serviceCall" is left out',
  ]);
  expect(text).toBe(`// Orders, since 2009

import java.util.Map;
import org.apache.camel.ExchangePattern;
import org.apache.camel.builder.RouteBuilder;
import shop.Audit;

public class OrderIntakeRoutes extends RouteBuilder {

    @Override
    public void configure() throws Exception {
        bindToRegistry("audit", new Audit());

        from("jms:orders").routeId("orders").errorHandler(deadLetterChannel("jms:dead"))
            // Only "gold", no, all
            .filter(expression().xpath().expression("/o:order").namespaces(Map.of("o", "urn:orders")).end())
                .setHeader("path", constant("C:\\\\users \\"a\\""))
                // no reply
                .to(ExchangePattern.InOnly, "jms:gold")
            .end();

        // TODO: "serviceCall" is left out: Camel 4's route files have no such part in "route".
    }
}
`);
});

it.each(FORMATS)('comments of YAML reach %s, and cannot end themselves there', (format) => {
  const yaml =
    '# top\n\n- from:\n    uri: direct:a # in --> \\u000a\n    steps:\n      # above\n      - log: "# not one"\n# last\n';
  const there = converted('a.yaml', yaml, format);
  const back = converted(there.fileName, there.text, 'yaml').text;
  expect(back.match(/^ *# \w+/gm).map((line) => line.trim())).toEqual(['# top', '# in', '# above', '# last']);
  expect(modelOf('a.yaml', back)).toEqual(modelOf('a.yaml', yaml));
});

it.each(['\r\n', '\r'])('a comment stays above its step where lines end in %j', (end) => {
  const text = ['<route>', '<from uri="direct:a"/>', '<stop/>', '<!-- why -->', '<log message="x"/>', '</route>'];
  expect(converted('a.xml', text.join(end), 'yaml').text).toMatch(/stop.*\n *# why\n *- log/);
});
