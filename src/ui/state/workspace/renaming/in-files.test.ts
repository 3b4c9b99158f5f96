import { expect, it } from 'vitest';
import { loadReader } from '../../../../formats/read-routes';
import { renamedInFile } from './in-files';

await Promise.all(['a.yaml', 'a.xml'].map(loadReader));

const RENAMING = { from: { kind: 'queue', name: 'orders' }, to: 'sales', placeholders: new Set(['app.queue']) };

// Each § is "orders" and must become "sales". Every "orders" that is spelt out must stay.
it.each([
  [
    'a.yaml',
    `- route:
    id: orders
    errorHandler:
      deadLetterChannel: { deadLetterUri: 'jms:§' }
    from:
      uri: activemq:queue:§?concurrentConsumers=2 # jms:queue:orders
      steps:
        - to: &same jms:queue://§
        - to: *same
        - to: jms:topic:orders
        - to: direct:orders
        - to: jms:orders.eu?replyTo=§&replyToOverride=queue:§
        - to: { uri: jms, parameters: { destinationName: §, replyTo: § } }
        - toD: jms:queue:orders-\${header.region}
        - enrich: { constant: 'jms:§' }
        - recipient-list: { simple: 'direct:a, jms:§,jms:orders2' }
        - setHeader: { name: JMSReplyTo, constant: § }
        - setHeader: { name: kind, constant: orders }
        - setBody: { constant: 'jms:orders' }
        - log: jms:orders
`,
  ],
  [
    'a.xml',
    `<camelContext>\r
  <endpoint id="orders" uri="jms:§"/>\r
  <errorHandler id="e" type="DeadLetterChannel" deadLetterUri="jms:queue:§"/>\r
  <route><from uri="jms:a?x=1&amp;replyTo=§"/><pollEnrich><constant> jms:§ <!-- orders --></constant></pollEnrich></route>\r
</camelContext>`,
  ],
  [
    'a.scenario.yaml',
    `routes: [orders.yaml] # jms:orders
standIns:
  jms:queue:§: { reply: 'jms:orders' }
send: { to: 'jms:§', body: jms:orders, headers: { next: "jms:§", kind: orders } }
expect:
  sent:
    - to: jms:queue:§
    - to: jms:topic:orders
`,
  ],
  [
    'signalbox.yaml',
    'properties: { app.queue: §, other: orders }\nmessages:\n  orders.yaml: { to: jms:§, body: orders }\n',
  ],
  ['application.properties', '# jms:orders\r\nout = jms:§ \r\nold=jms\\:queue\\:§\r\napp.queue=§\r\norders=orders\r\n'],
  ['application-dev.yml', 'app:\n  queue: §\n  name: orders\n---\nout: jms:§\n'],
  [
    'A.java',
    `class A { // "jms:orders"
  String a = "jms:§", b = "jms:orders" + region, c = "jms:§" + "?x=1", d = "jms:§?x=" + x, e = "to jms:orders";
  char quote = '"'; String f = "jms:queue:§";
}`,
  ],
  ['compose.yaml', 'services: { a: jms:orders }'],
])('a queue is renamed in %s', (path, text) => {
  expect(renamedInFile(path, text.replaceAll('§', 'orders'), RENAMING)).toBe(text.replaceAll('§', 'sales'));
});

it.each([
  ['a.camel.yaml', '- from: [jms:orders'],
  ['a.scenario.yaml', 'send: { to: jms:orders'],
  ['a.properties', 'out=jms:\\\n  orders'],
])('%s is refused where a use could be missed', (path, text) => {
  expect(() => renamedInFile(path, text, RENAMING)).toThrow();
});
