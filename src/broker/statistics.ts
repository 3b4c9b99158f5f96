import { NO_BODY, type Frame } from './frame';
import type { Queue } from './queue';

/** What ActiveMQ's statistics plugin answers to, before the name or wildcard of the queues. */
export const STATISTICS = '/queue/ActiveMQ.Statistics.Destination.';

/** The plugin's answer for one queue: a map, as a STOMP client gets it. */
export function statisticsOf({ address, depth, enqueued, dequeued, receivers, inFlight }: Queue): Frame {
  const counts = {
    size: depth,
    enqueueCount: enqueued,
    dequeueCount: dequeued,
    consumerCount: receivers.length,
    inflightCount: inFlight.size,
  };
  const entry = [
    { string: ['destinationName', address.replace('/queue/', 'queue://')] },
    ...Object.entries(counts).map(([string, long]) => ({ string, long })),
  ];
  const body = new TextEncoder().encode(JSON.stringify({ map: { entry } }));
  return { command: 'SEND', headers: new Map([['transformation', 'jms-map-json']]), body };
}

export const END_OF_BROWSE: Frame = { command: 'SEND', headers: new Map([['browser', 'end']]), body: NO_BODY };
