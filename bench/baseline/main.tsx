// A bare React Flow page, and a bare stompjs counter.
import { ReactFlow } from '@xyflow/react';
import '@xyflow/react/dist/base.css';
import { createRoot } from 'react-dom/client';

const root = createRoot(document.getElementById('root'));

function show(count: number) {
  const nodes = Array.from({ length: count }, (_, at) => ({
    id: String(at),
    position: { x: 0, y: at * 76 },
    data: { label: `Step ${at}` },
  }));
  root.render(
    <ReactFlow
      key={count}
      nodes={nodes}
      edges={nodes.slice(1).map(({ id }, at) => ({ id, source: String(at), target: id }))}
    />,
  );
}

async function count(url: string) {
  const client = new (await import('@stomp/stompjs')).Client({ brokerURL: url });
  await new Promise((resolve) => ((client.onConnect = resolve), client.activate()));
  globalThis.counted = 0;
  client.subscribe('/topic/bench', () => globalThis.counted++);
}

Object.assign(globalThis, { show, count });
show(5);
