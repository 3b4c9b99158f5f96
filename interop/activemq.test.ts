import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { brokerContract } from '../src/broker/testing/contract';
import { PRIORITIZED, startActiveMq } from './support/activemq';
import { expectOwnReplies } from '../src/testing/many-requests';
import { runToEnd } from '../src/testing/signalbox';

let activeMq;
beforeAll(async () => void (activeMq = await startActiveMq({ additions: PRIORITIZED })));
afterAll(() => activeMq?.stop());

describe("ActiveMQ keeps the sandbox's contract", () => brokerContract(() => activeMq.url));

it('200 requests in flight each get their own reply', () => expectOwnReplies(activeMq.url));

it('the OpenWire port, given by mistake, is recognised as not STOMP', async () => {
  const result = await runToEnd([
    'send',
    'jms:a',
    '--body',
    'x',
    '--broker',
    activeMq.openWireUrl.replace('tcp', 'stomp'),
  ]);
  expect(result).toMatchObject({ code: 1, stderr: expect.stringMatching(/^signalbox: .*not OpenWire.*\n$/) });
});

it('a wrong login gives one clear line, and the right one sends', async () => {
  const guarded = await startActiveMq({ users: { ada: 'secret' } });
  const sendAs = (passcode) =>
    runToEnd(['send', 'jms:a', '--body', 'x', '--broker', guarded.url], undefined, {
      SIGNALBOX_LOGIN: 'ada',
      SIGNALBOX_PASSCODE: passcode,
    });
  expect(await sendAs('wrong')).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/^signalbox: .*Check the login and password\.\n$/),
  });
  expect(await sendAs('secret')).toMatchObject({ code: 0, stderr: '' });
  await guarded.stop();
});
