import { expect } from '@playwright/test';
import { MIRRORED, startActiveMq } from '../interop/support/activemq';
import { startArtemis } from '../interop/support/artemis';
import { startRabbitMq } from '../interop/support/rabbitmq';
import { stompClient } from '../src/testing/stomp-client';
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
    const gap = page.getByText(/until it is back is not shown/);
    // ActiveMQ 6 now and then drops a compressed WebSocket, and a browser always asks for one. Where the page has said
    // that it lost the connection, another 5,000 are sent. Messages that go missing in silence fail the test.
    for (let round = 1; ; round++) {
      await designer.watch(watched);
      await expect(page.getByText('Live', { exact: true })).toBeVisible();
      if (round > 1) await page.getByPlaceholder('Any text').fill(`round${round}.`);
      for (let count = 0; count < 5000; count++)
        client.write('SEND', { destination: address, ...headers }, `round${round}.${count}`);
      const all = page.getByRole('status').filter({ hasText: round > 1 ? /^5,000 of/ : /^5,000 of 5,000 messages$/ });
      await expect(all.or(gap).first()).toBeVisible({ timeout: 90_000 });
      await expect
        .poll(() => new Set(client.unread.map(({ text }) => text)).size, { timeout: 60_000 })
        .toBe(round * 5000);
      if (await all.isVisible()) break;
      expect([name, round < 3], await gap.textContent()).toEqual(['ActiveMQ', true]);
      await designer.button('Stop watching').click();
      await designer.button('Dismiss').click();
    }
    await broker.stop();
    await expect(gap).toBeVisible();
  });
