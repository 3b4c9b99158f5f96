import { afterAll, beforeAll } from 'vitest';
import { liveWatchContract, queuesContract } from '../../testing/watch-contract';
import { Broker } from '../../broker/broker';
import { listen } from '../../server/listen';
import { sandboxTcpServer } from '../../server/sandbox';

let listener;
const url = () => `stomp://127.0.0.1:${listener.port}`;
beforeAll(async () => void (listener = await listen(sandboxTcpServer(new Broker()), 0, '')));
afterAll(() => listener.close());

liveWatchContract(url);
queuesContract(url, 'live');
