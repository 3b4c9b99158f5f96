import { afterEach, expect, it } from 'vitest';
import { stompClient } from '../../../interop/support/stomp-client';

let names = 0;
const unique = (type = 'queue') => `/${type}/contract.${++names}`;

/** What the sandbox and ActiveMQ must do alike. Absence is shown by a later message arriving first. */
export function brokerContract(urlOf: () => string) {
  let clients = [];
  const client = async (headers = {}) => {
    const opened = await stompClient(urlOf(), headers);
    clients.push(opened);
    return opened;
  };
  afterEach(() => {
    for (const opened of clients) opened.write('DISCONNECT', {});
    clients = [];
  });
  const texts = async (receiver, destination, count) => {
    const received = [];
    while (received.length < count) received.push((await receiver.receive(destination)).text);
    return received;
  };

  it.each(['1.0', '1.1', '1.2'])('CONNECT agrees on STOMP %s', async (version) => {
    const { greeting } = await client({ 'accept-version': `1.0,${version}` });
    expect(greeting).toMatchObject({ command: 'CONNECTED', headers: { version } });
  });

  it('a second use of a client id is refused', async () => {
    const id = { 'client-id': `client${++names}` };
    await client(id);
    expect((await client(id)).greeting.command).toBe('ERROR');
  });

  it('a client whose heart-beats stop is closed', async () => {
    const silent = await client({ 'heart-beat': '300,0' });
    expect(silent.greeting.headers['heart-beat']).toBe('0,300');
    await silent.closed;
  });

  it('a queue keeps its backlog in order', async () => {
    const [queue, a] = [unique(), await client()];
    for (const body of ['1', '2', '3']) await a.send(queue, body);
    await a.subscribe(queue);
    expect(await texts(a, queue, 3)).toEqual(['1', '2', '3']);
  });

  it('MESSAGE carries the JMS headers and the custom ones', async () => {
    const [queue, a] = [unique(), await client()];
    const sent = {
      'correlation-id': 'c',
      type: 't',
      'reply-to': '/topic/r',
      persistent: 'true',
      path: 'C:\\new\nline',
      ['__proto__']: 'é',
    };
    await a.subscribe(queue);
    await a.send(queue, 'Zoë 😀', sent);
    const { headers, text } = await a.receive(queue);
    const added = { 'message-id': expect.stringMatching(/^ID:/), timestamp: expect.stringMatching(/^\d{13}$/) };
    expect(headers).toEqual({
      ...sent,
      ...added,
      destination: queue,
      subscription: queue,
      priority: '4',
      expires: '0',
    });
    expect(text).toBe('Zoë 😀');
  });

  it('content-length marks bytes, and amq-msg-type travels with it', async () => {
    const [queue, a, bytes] = [unique(), await client(), Buffer.of(0, 255, 10, 0)];
    await a.subscribe(queue);
    await a.send(queue, bytes);
    expect(await a.receive(queue)).toMatchObject({ body: bytes, headers: { 'content-length': '4' } });
    await a.send(queue, Buffer.from('text'), { 'amq-msg-type': 'text' });
    expect((await a.receive(queue)).headers).toMatchObject({ 'content-length': '4', 'amq-msg-type': 'text' });
  });

  it('consumers of a queue take turns', async () => {
    const [queue, a, b] = [unique(), await client(), await client()];
    await a.subscribe(queue);
    await b.subscribe(queue);
    for (const body of '1234') await a.send(queue, body);
    expect([(await texts(a, queue, 2)).join(), (await texts(b, queue, 2)).join()].sort()).toEqual(['1,3', '2,4']);
  });

  it('a topic gives a copy to each present subscriber, and none to later ones', async () => {
    const [topic, a, b] = [unique('topic'), await client(), await client()];
    await a.subscribe(topic);
    await a.send(topic, 'early');
    await b.subscribe(topic);
    await a.send(topic, 'late');
    expect([await texts(a, topic, 2), await texts(b, topic, 1)]).toEqual([['early', 'late'], ['late']]);
  });

  it('a temporary queue has a remote name for others, and goes with its owner', async () => {
    const [queue, requester, responder] = [unique(), await client(), await client()];
    await requester.subscribe('/temp-queue/r');
    await responder.subscribe(queue);
    await requester.send(queue, 'ping', { 'reply-to': '/temp-queue/r' });
    const replyTo = (await responder.receive(queue)).headers['reply-to'];
    expect(replyTo).toMatch(/^\/remote-temp-queue\/ID:/);
    await responder.send(replyTo, 'pong');
    expect(await requester.receive('/temp-queue/r')).toMatchObject({
      text: 'pong',
      headers: { destination: '/temp-queue/r' },
    });
    await requester.close();
    await expect.poll(async () => (await responder.send(replyTo, 'late')).command, { timeout: 10_000 }).toBe('ERROR');
    expect((await responder.send(queue, 'still open')).command).toBe('RECEIPT');
  });

  it.each([
    ['client-individual', ['1', '3']],
    ['client', ['3']],
  ])('with ack:%s, what is not acknowledged is redelivered', async (ack, left) => {
    const [queue, a, b] = [unique(), await client(), await client()];
    for (const body of '123') await a.send(queue, body);
    await a.subscribe(queue, { ack });
    const [, second] = [await a.receive(queue), await a.receive(queue), await a.receive(queue)];
    await a.ask('ACK', { id: second.headers.ack });
    await a.close();
    await b.subscribe(queue);
    for (const text of left) expect(await b.receive(queue)).toMatchObject({ text, headers: { redelivered: 'true' } });
  });

  it('prefetch holds messages back for other consumers, and a double ACK is an ERROR', async () => {
    const [queue, a, b] = [unique(), await client(), await client()];
    await a.subscribe(queue, { ack: 'client-individual', 'activemq.prefetchSize': '1' });
    for (const body of '123') await a.send(queue, body);
    const id = (await a.receive(queue)).headers.ack;
    await b.subscribe(queue);
    expect(await texts(b, queue, 2)).toEqual(['2', '3']);
    expect([(await a.ask('ACK', { id })).command, (await a.ask('ACK', { id })).command]).toEqual(['RECEIPT', 'ERROR']);
  });

  it('a persistent message that is NACKed or has expired becomes a dead letter', async () => {
    const [queue, a, dead] = [unique(), await client(), '/queue/ActiveMQ.DLQ'];
    await a.send(queue, 'expired', { persistent: 'true', expires: '1000' });
    await a.send(queue, 'refused', { persistent: 'true' });
    await a.subscribe(queue, { ack: 'client-individual' });
    const { text, headers } = await a.receive(queue);
    expect(text).toBe('refused');
    await a.ask('NACK', { id: headers.ack });
    await a.subscribe(dead);
    for (const body of ['expired', 'refused']) {
      expect(await a.next((frame) => frame.text === body)).toMatchObject({
        headers: { destination: dead, 'original-destination': queue },
      });
    }
    await a.close();
  });

  it('a priority that is no number closes that one connection', async () => {
    const [a, b] = [await client(), await client()];
    a.write('SEND', { destination: unique(), priority: 'high' });
    await a.closed;
    expect((await b.send(unique(), 'x')).command).toBe('RECEIPT');
  });
}
