// The least that stompjs can do for `jms` to `jms` and for request/reply, with Signalbox's acknowledgements and receipts.
import { Client } from '@stomp/stompjs';
import { openNodeSocket } from '../src/server/node-sockets';

const client = new Client({ webSocketFactory: () => openNodeSocket(new URL(process.argv[2])) });
let receipts = 0;
client.onConnect = () => {
  for (const queue of ['relay.in', 'relay.ask'])
    client.subscribe(
      `/queue/${queue}`,
      (message) => {
        message.ack();
        const { 'reply-to': destination = '/queue/relay.out', 'correlation-id': id = '' } = message.headers;
        client.publish({
          destination,
          body: message.body,
          skipContentLengthHeader: true,
          headers: { persistent: 'true', 'correlation-id': id, receipt: String(++receipts) },
        });
      },
      { ack: 'client-individual', 'activemq.prefetchSize': '200' },
    );
  console.log('started');
};
client.activate();
