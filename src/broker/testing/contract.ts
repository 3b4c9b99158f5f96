import { afterEach, expect, it } from 'vitest';
import { stompClient } from '../../testing/stomp-client';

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

  it('CONNECT with no version in common is refused and closed', async () => {
    const { greeting, closed } = await client({ 'accept-version': '2.0' });
    expect(greeting.command).toBe('ERROR');
    await closed;
  });

  it('CONNECTED mirrors the heart-beat, and is itself the receipt of CONNECT', async () => {
    const { greeting } = await client({ 'heart-beat': '50000,70000', receipt: 'hello' });
    expect(greeting.headers).toMatchObject({ 'heart-beat': '70000,50000', 'receipt-id': 'hello' });
  });

  it.each([
    ['SEND', {}],
    ['SEND', { destination: '/queue/contract', 'amq-msg-type': 'map' }],
    ['SUBSCRIBE', { id: '1' }],
    ['SUBSCRIBE', { destination: '/queue/contract' }],
    ['UNSUBSCRIBE', { id: 'unknown' }],
    ['ACK', { id: 'unknown' }],
    ['BEGIN', {}],
    ['CONNECT', {}],
  ])('%s with %j gets an ERROR with its receipt-id, and the connection stays open', async (command, headers) => {
    const a = await client();
    expect((await a.ask(command, headers)).command).toBe('ERROR');
    expect((await a.send(unique('topic'), 'x')).command).toBe('RECEIPT');
  });

  const manyHeaders = (count) => Object.fromEntries(Array.from({ length: count }, (_, index) => [`h${index}`, 'x']));

  it.each([
    ['an unknown command', 'FETCH', {}],
    ['a content-length that is no number', 'SEND', { 'content-length': 'x' }],
    ['a body longer than its content-length', 'SEND', { 'content-length': '1' }],
    ['a header line of 10,242 bytes', 'SEND', { a: 'x'.repeat(10_240) }],
    ['a frame of 1,002 headers', 'SEND', manyHeaders(1001)],
  ])('%s gets an ERROR and closes the connection', async (_, command, headers) => {
    const a = await client();
    a.write(command, { destination: unique('topic'), ...headers }, 'abc');
    expect((await a.next(() => true)).command).toBe('ERROR');
    await a.closed;
  });

  it.each([
    ['a header line of 10,241 bytes', { a: 'x'.repeat(10_239) }],
    ['a frame of 1,001 headers', manyHeaders(999)],
  ])('%s is accepted', async (_, headers) => {
    expect((await (await client()).send(unique('topic'), 'x', headers)).command).toBe('RECEIPT');
  });

  it.each([
    [{ priority: '12' }, { priority: '9' }],
    [{ priority: '-1' }, { priority: '0' }],
    [{ expires: '-5' }, { expires: '-5' }],
    [{ timestamp: '5' }, { timestamp: '5' }],
    [{ persistent: 'TRUE' }, { persistent: undefined }],
    [{ redelivered: 'true' }, { redelivered: undefined }],
    [{ JMSXUserID: 'u' }, { JMSXUserID: undefined }],
    [
      { type: 'a', JMSType: 'b' },
      { type: 'b', JMSType: undefined },
    ],
    [
      { JMSCorrelationID: 'c', JMSPriority: '7' },
      { 'correlation-id': 'c', priority: '7' },
    ],
    [
      { JMSExpiration: '9999999999999', JMSTimestamp: '3' },
      { expires: '9999999999999', timestamp: '3' },
    ],
    [{ 'amq-msg-type': 'bytes' }, { 'content-length': '1' }],
    [{ 'reply-to': 'bare' }, { 'reply-to': 'bare' }],
    [{ 'reply-to': '/temp-topic/own' }, { 'reply-to': '/temp-topic/own' }],
    [
      { selector: ' a ', 'activemq.b': '' },
      { selector: ' a ', 'activemq.b': '' },
    ],
  ])('SEND with %j arrives with %j', async (sent, expected) => {
    const [queue, a] = [unique(), await client()];
    await a.subscribe(queue);
    await a.send(queue, 'x', sent);
    const { headers } = await a.receive(queue);
    expect(Object.fromEntries(Object.keys(expected).map((name) => [name, headers[name]]))).toEqual(expected);
  });

  it('a name with no prefix is a queue, and spaces around a destination do not count', async () => {
    const [queue, a] = [unique(), await client()];
    const bare = queue.slice('/queue/'.length);
    await a.subscribe(bare);
    await a.send(` ${queue} `, 'x');
    expect((await a.receive(bare)).headers.destination).toBe(queue);
  });

  it('a backlog is delivered by priority, where the broker is set up for that', async () => {
    const [queue, a] = [unique(), await client()];
    for (const priority of '195') await a.send(queue, priority, { priority, persistent: 'true' });
    await a.subscribe(queue);
    expect(await texts(a, queue, 3)).toEqual(['9', '5', '1']);
  });

  it('a selector leaves the rest for others, and a bad one is an ERROR', async () => {
    const [queue, a] = [unique(), await client()];
    for (const amount of ['50', '150', '250']) await a.send(queue, amount, { amount, 'correlation-id': `c${amount}` });
    expect((await a.subscribe(queue, { id: 'bad', selector: 'amount ==' })).command).toBe('ERROR');
    await a.subscribe(queue, { id: 'large', selector: "amount > 100 AND JMSCorrelationID <> 'c150'" });
    expect(await texts(a, 'large', 1)).toEqual(['250']);
    await a.subscribe(queue);
    expect(await texts(a, queue, 2)).toEqual(['50', '150']);
  });

  it.each(['queue', 'topic'])('a wildcard %s takes one word for * and the rest for >', async (type) => {
    const [root, a] = [unique(type), await client()];
    for (const [id, pattern] of [
      ['one', '.*.x'],
      ['rest', '.b.>'],
    ])
      await a.subscribe(root + pattern, { id });
    for (const name of ['.a.y', '.a.x', '.b', '.b.c.d']) await a.send(root + name, name);
    expect((await a.receive('one')).headers.destination).toBe(`${root}.a.x`);
    expect((await texts(a, 'rest', 2)).sort()).toEqual(['.b', '.b.c.d']);
  });

  it('a group stays with its consumer', async () => {
    const [queue, a] = [unique(), await client()];
    for (const id of 'xy') await a.subscribe(queue, { id });
    for (const group of 'ggghhh') await a.send(queue, group, { JMSXGroupID: group });
    const seen = new Set();
    for (let count = 0; count < 6; count++) {
      const { text, headers } = await a.next(({ command }) => command === 'MESSAGE');
      seen.add(text + headers.subscription);
    }
    expect(seen.size).toBe(2);
  });

  it('a durable subscription keeps messages while its client is away, until it is removed', async () => {
    const [topic, id, sender] = [unique('topic'), { 'client-id': `client${++names}` }, await client()];
    const durable = { 'activemq.subscriptionName': 's' };
    const first = await client(id);
    await first.subscribe(topic, durable);
    await first.close();
    await sender.send(topic, 'kept', { persistent: 'true' });
    let back;
    await expect.poll(async () => (back = await client(id)).greeting.command, { timeout: 10_000 }).toBe('CONNECTED');
    await back.subscribe(topic, durable);
    expect(await texts(back, topic, 1)).toEqual(['kept']);
    await back.ask('UNSUBSCRIBE', { id: topic });
    expect((await back.ask('UNSUBSCRIBE', { id: topic, ...durable })).command).toBe('RECEIPT');
    await sender.send(topic, 'lost', { persistent: 'true' });
    await back.subscribe(topic, durable);
    await sender.send(topic, 'new', { persistent: 'true' });
    expect(await texts(back, topic, 1)).toEqual(['new']);
  });

  it("a virtual topic fills each consumer's queue, also while that is away", async () => {
    const [name, a] = [`VirtualTopic.c${++names}`, await client()];
    const [x, y] = ['X', 'Y'].map((consumer) => `/queue/Consumer.${consumer}.${name}`);
    for (const queue of [x, y]) await a.subscribe(queue);
    await a.ask('UNSUBSCRIBE', { id: y });
    await a.send(`/topic/${name}`, 'news');
    await a.subscribe(y);
    expect([await texts(a, x, 1), await texts(a, y, 1)]).toEqual([['news'], ['news']]);
  });

  it('a transaction sends and acknowledges on COMMIT, and nothing on ABORT', async () => {
    const [queue, out, a] = [unique(), unique(), await client()];
    await a.send(queue, 'in');
    await a.subscribe(queue, { ack: 'client-individual' });
    await a.subscribe(out);
    const id = (await a.receive(queue)).headers.ack;
    for (const transaction of ['ABORT', 'COMMIT']) {
      await a.ask('BEGIN', { transaction });
      await a.send(out, transaction, { transaction });
      await a.ask('ACK', { id, transaction });
      await a.send(out, `before ${transaction}`);
      await a.ask(transaction, { transaction });
    }
    expect(await texts(a, out, 3)).toEqual(['before ABORT', 'before COMMIT', 'COMMIT']);
    await a.ask('UNSUBSCRIBE', { id: queue });
    await a.send(queue, 'next');
    await a.subscribe(queue);
    expect(await texts(a, queue, 1)).toEqual(['next']);
  });

  it('browsing shows a queue and takes nothing', async () => {
    const [queue, a] = [unique(), await client()];
    for (const body of '12') await a.send(queue, body);
    await a.subscribe(queue, { id: 'look', browser: 'true' });
    expect(await texts(a, 'look', 2)).toEqual(['1', '2']);
    expect((await a.receive('look')).headers.browser).toBe('end');
    await a.subscribe(queue);
    expect(await texts(a, queue, 2)).toEqual(['1', '2']);
  });

  it("a message's id is its sender's session and a count", async () => {
    const [queue, a] = [unique(), await client()];
    await a.subscribe(queue);
    for (const count of [1, 2]) {
      await a.send(queue, 'x');
      expect((await a.receive(queue)).headers['message-id']).toBe(`${a.greeting.headers.session}:-1:1:${count}`);
    }
  });

  it('a megabyte of any bytes arrives whole', async () => {
    const [queue, a] = [unique(), await client()];
    const bytes = Buffer.alloc(1_000_000).map((_, index) => index % 251);
    await a.subscribe(queue);
    await a.send(queue, bytes);
    expect((await a.receive(queue)).body.equals(bytes)).toBe(true);
  });

  it('STOMP 1.0 needs no subscription id, trims values, and has no NACK', async () => {
    const [destination, a] = [unique(), await client({ 'accept-version': '1.0' })];
    await a.ask('SUBSCRIBE', { destination, ack: 'client' });
    await a.send(destination, 'x', { padded: ' v ' });
    const { headers } = await a.next(({ command }) => command === 'MESSAGE');
    expect([headers.subscription, headers.ack, headers.padded]).toEqual([undefined, undefined, 'v']);
    // This client escapes whatever the version, so the id goes in the place of a name, which it leaves alone.
    const settle = (command) => a.ask(command, { [`message-id:${headers['message-id']}\nunused`]: '' });
    expect([(await settle('NACK')).command, (await settle('ACK')).command]).toEqual(['ERROR', 'RECEIPT']);
  });

  it.each([
    ['1.0', 'RECEIPT'],
    ['1.2', 'ERROR'],
  ])('in STOMP %s, UNSUBSCRIBE by destination gets %s', async (version, answer) => {
    const [destination, a] = [unique(), await client({ 'accept-version': version })];
    await a.subscribe(destination, { id: '1' });
    expect((await a.ask('UNSUBSCRIBE', { destination })).command).toBe(answer);
  });

  it('in STOMP 1.1, ACK names the message and its subscription', async () => {
    const [queue, a] = [unique(), await client({ 'accept-version': '1.1' })];
    await a.subscribe(queue, { ack: 'client' });
    await a.send(queue, 'x');
    const named = { 'message-id': (await a.receive(queue)).headers['message-id'] };
    expect((await a.ask('ACK', named)).command).toBe('ERROR');
    expect((await a.ask('ACK', { ...named, subscription: queue })).command).toBe('RECEIPT');
  });

  it('an ACK after UNSUBSCRIBE is confirmed, and the message is still redelivered', async () => {
    const [queue, a] = [unique(), await client()];
    await a.subscribe(queue, { ack: 'client' });
    await a.send(queue, 'x');
    const id = (await a.receive(queue)).headers.ack;
    await a.ask('UNSUBSCRIBE', { id: queue });
    expect((await a.ask('ACK', { id })).command).toBe('RECEIPT');
    await a.subscribe(queue);
    expect(await a.receive(queue)).toMatchObject({ text: 'x', headers: { redelivered: 'true' } });
  });

  it('with ack:client, NACK refuses only the message that it names', async () => {
    const [queue, a] = [unique(), await client()];
    await a.subscribe(queue, { ack: 'client' });
    for (const body of '123') await a.send(queue, body);
    const [, second] = [await a.receive(queue), await a.receive(queue), await a.receive(queue)];
    await a.ask('NACK', { id: second.headers.ack });
    await a.ask('UNSUBSCRIBE', { id: queue });
    await a.subscribe(queue);
    expect(await texts(a, queue, 2)).toEqual(['1', '3']);
  });

  it('a prefetch of 0 delivers nothing, even with ack:auto', async () => {
    const [queue, a, b] = [unique(), await client(), await client()];
    await a.subscribe(queue, { 'activemq.prefetchSize': '0' });
    await a.send(queue, 'x');
    await b.subscribe(queue);
    expect((await b.receive(queue)).text).toBe('x');
  });

  it.each(['queue', 'topic'])('whoever knows its remote name can consume from a temporary %s', async (type) => {
    const [queue, owner, other] = [unique(), await client(), await client()];
    await other.subscribe(queue);
    await owner.send(queue, 'name', { 'reply-to': `/temp-${type}/r` });
    const remote = (await other.receive(queue)).headers['reply-to'];
    expect(remote).toMatch(`/remote-temp-${type}/ID:`);
    await other.subscribe(remote);
    await owner.send(`/temp-${type}/r`, 'x');
    expect(await other.receive(remote)).toMatchObject({ text: 'x', headers: { destination: remote } });
  });

  it('no dead letter comes of a non-persistent message or a NACK on a topic; one keeps its old expiry', async () => {
    const [a, dead, expires] = [await client(), '/queue/ActiveMQ.DLQ', '9999999999999'];
    for (const [destination, persistent] of [
      [unique(), 'false'],
      [unique('topic'), 'true'],
      ['/temp-queue/last', 'true'],
    ]) {
      await a.subscribe(destination, { ack: 'client-individual' });
      await a.send(destination, destination, { persistent, expires });
      await a.ask('NACK', { id: (await a.receive(destination)).headers.ack });
    }
    await a.subscribe(dead);
    expect((await a.receive(dead)).headers).toMatchObject({
      'original-destination': '/temp-queue/last',
      originalExpiration: expires,
      expires: '0',
    });
    await a.close();
  });

  it('a message that expires for two subscribers of a topic makes one dead letter', async () => {
    const [topic, a, dead] = [unique('topic'), await client(), '/queue/ActiveMQ.DLQ'];
    for (const id of '12') await a.subscribe(topic, { id });
    await a.subscribe(dead);
    await a.send(topic, 'expired', { persistent: 'true', expires: '5' });
    expect((await a.receive(dead)).headers.dlqDeliveryFailureCause).toMatch(/Message Expired/);
    await a.send(dead, 'marker', { persistent: 'true' });
    expect((await a.receive(dead)).text).toBe('marker');
    await a.close();
  });

  it('a priority that is no number closes that one connection', async () => {
    const [a, b] = [await client(), await client()];
    a.write('SEND', { destination: unique(), priority: 'high' });
    await a.closed;
    expect((await b.send(unique(), 'x')).command).toBe('RECEIPT');
  });
}
