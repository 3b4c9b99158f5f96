import { expect } from 'vitest';
import { temporaryFolder } from './process';
import { startRoutes } from './signalbox';
import { stompClient } from './stomp-client';

const ROUTES = `
- from:
    uri: jms:front?asyncConsumer=true
    steps:
      - to: jms:back
- from:
    uri: jms:back
    steps:
      - transform: { simple: "¡\${body}! 日本" }
`;

/** 200 requests at once from a foreign client, each passed on as a request of Signalbox's own. */
export async function expectOwnReplies(brokerUrl: string) {
  const routes = await startRoutes(brokerUrl, temporaryFolder({ 'r.yaml': ROUTES }), ['r.yaml']);
  const client = await stompClient(brokerUrl);
  await client.subscribe('/temp-queue/r');
  const ids = Array.from({ length: 200 }, (_, index) => `request-${index}`);
  for (const id of ids)
    client.write(
      'SEND',
      { destination: '/queue/front', 'reply-to': '/temp-queue/r', 'correlation-id': id },
      `Zoë 😀 ${id}`,
    );
  const replies = await Promise.all(ids.map(() => client.receive('/temp-queue/r')));
  expect(Object.fromEntries(replies.map(({ headers, text }) => [headers['correlation-id'], text]))).toEqual(
    Object.fromEntries(ids.map((id) => [id, `¡Zoë 😀 ${id}! 日本`])),
  );
  await client.close();
  expect(await routes.stop('SIGTERM')).toBe(0);
  expect(routes.output.stderr).toBe('');
}
