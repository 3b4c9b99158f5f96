import { RemoteTraces, type NodeFinder } from '../../trace/remote';
import type { Target } from '../target';

/** The topic that the tracers of JVMs publish to. */
export interface TracerFeed {
  onEvents(listener: (json: string) => void): void;
  onGap(listener: (text: string) => void): void;
}

/** Real Camel with the tracer of an exported project. It can only trace. */
export function tracerTarget(feed: TracerFeed, findNode: NodeFinder): Target {
  return {
    abilities: {},
    onEvent(listener) {
      const traces = new RemoteTraces(findNode);
      feed.onEvents((json) => listener({ type: 'trace', events: traces.eventsIn(json) }));
      feed.onGap((text) => listener({ type: 'gap', text: `The JVMs are not being followed. ${text}` }));
    },
  };
}
