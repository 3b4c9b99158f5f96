import { expect, it } from 'vitest';
import { temporaryFolder } from '../testing/process';
import { readApplication } from '../testing/target-contract';
import { topologyOf } from './topology';

it('joins routes through an endpoint that only the JVM has resolved', async () => {
  const text =
    '- from: { uri: "direct:a", steps: [{ to: "{{out}}" }] }\n- from: { uri: "jms:queue:b", steps: [{ log: b }] }';
  const { open, files } = await readApplication(temporaryFolder({ 'a.camel.yaml': text }));
  const described = files.map((file) => open.project.describe(file));
  const { id } = files[0].nodes[0].children[1];
  const goalOf = ({ tracks }) => tracks.find(({ node }) => node === id)?.to;
  const running = topologyOf(described, { endpoints: new Map([[id, 'jms://queue:b']]), more: [] });
  expect(goalOf(topologyOf(described))).not.toBe('queue b');
  expect(goalOf(running)).toBe('queue b');
  expect(running.tracks).toContainEqual(expect.objectContaining({ from: 'queue b', role: 'consume' }));
});
