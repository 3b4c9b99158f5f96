import { expect } from '@playwright/test';
import { MIRRORED, startActiveMq } from '../interop/support/activemq';
import { startArtemis } from '../interop/support/artemis';
import { startRabbitMq } from '../interop/support/rabbitmq';
import { stompClient } from '../interop/support/stomp-client';
import { routeText, test } from './support/designer';

const DIVERT =
  '<diverts><divert name="signalbox.tap.busy"><address>busy</address><forwarding-address>signalbox.tap</forwarding-address><routing-type>MULTICAST</routing-type></divert></diverts><addresses><address name="signalbox.tap"><multicast/></address></addresses>';

const BROKERS = {
  ActiveMQ: {
    start: () => startActiveMq({ isVersion6: true, additions: MIRRORED }),
    watched: 'jms:busy',
    address: '/queue/busy',
    headers: {},
  },
  Artemis: {
    start: () => startArtemis(DIVERT),
    watched: 'jms:busy',
    address: 'busy',
    headers: { 'destination-type': 'ANYCAST', 'subscription-type': 'ANYCAST' },
  },
  RabbitMQ: {
    start: startRabbitMq,
    watched: 'spring-rabbitmq:amq.direct?routingKey=busy',
    address: '/exchange/amq.direct/busy',
    headers: {},
  },
};

for (const [name, { start, watched, address, headers }] of Object.entries(BROKERS))
  test(`the page reaches ${name} over WebSocket, and shows all of 5,000 messages that a consumer gets`, async ({
    open,
    page,
  }) => {
    test.setTimeout(240_000);
    const broker = await start();
    const designer = await open({ 'a.yaml': routeText('jms:in', 'transform: { simple: "${body}!" }') });
    const sockets = [];
    page.on('websocket', (socket) => sockets.push(socket.url()));
    await designer.connectTo(broker.webSocketUrl);
    await expect(designer.button(/^Broker: 127.*Connected$/)).toHaveAttribute('title', new RegExp(name));
    await designer.send({ body: 'Zoë' });
    await expect(designer.row('Zoë → Zoë!').first()).toBeVisible();
    expect(sockets.filter((url) => url.includes('/bridge'))).toEqual([]);

    const client = await stompClient(broker.url);
    await client.subscribe(address, headers);
    await designer.radio('Broker').click();
    await page.getByLabel('Destinations to watch').fill(watched);
    await designer.button('Watch').click();
    await expect(page.getByText('Live', { exact: true })).toBeVisible();
    for (let count = 0; count < 5000; count++)
      client.write('SEND', { destination: address, ...headers }, String(count));
    await expect(page.getByRole('status')).toHaveText('5,000 of 5,000 messages', { timeout: 90_000 });
    await expect.poll(() => new Set(client.unread.map(({ text }) => text)).size, { timeout: 60_000 }).toBe(5000);
    await broker.stop();
  });
