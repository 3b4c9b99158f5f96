import { afterAll, beforeAll } from 'vitest';
import { brokerContract } from '../src/broker/testing/contract';
import { startActiveMq } from './support/activemq';

let activeMq;
beforeAll(async () => void (activeMq = await startActiveMq()));
afterAll(() => activeMq?.stop());

brokerContract(() => activeMq.stompUrl);
