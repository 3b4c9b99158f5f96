// The three clients of Camel's JMS remoting tutorial. Run remoting.camel.xml, and then: node remoting-clients.mjs [URL]
import console from 'node:console';
import { argv } from 'node:process';
import { startContext } from 'signalbox';

const context = await startContext({ broker: { url: argv[2] ?? 'stomp://127.0.0.1:61613' } });

const template = context.createProducerTemplate();
console.log('Producer template:', await template.requestBody('jms:queue:numbers', 22));

const multiplier = context.createProxy('jms:queue:numbers');
console.log('Proxy:', await multiplier.multiply(33));

const endpoint = context.getEndpoint('jms:queue:numbers');
const exchange = endpoint.createExchange('InOut');
exchange.body = 11;
await endpoint.createProducer().process(exchange);
console.log('Endpoint:', exchange.body);

await context.stop();
