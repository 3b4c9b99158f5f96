import { expect, it, vi } from 'vitest';
import { from, setUp } from '../testing/set-up';

const loaded = vi.hoisted(() => [] as string[]);
const noting = vi.hoisted(() => (name: string) => (original) => (loaded.push(name), original()));
vi.mock('jq-wasm/inline', noting('jq'));
vi.mock('croner', noting('cron'));
vi.mock('mustache', noting('mustache'));
vi.mock('libxml2-wasm', noting('validator'));
vi.mock('@cfworker/json-schema', noting('json-validator'));
vi.mock('xpath', noting('xpath'));

it('a library is loaded only for a route that needs it', async () => {
  const { engine } = await setUp([from('timer:a', { setBody: { simple: '${body}' } }, { marshal: { json: {} } })]);
  await engine.start();
  await engine.stop(0);
  expect(loaded).toEqual([]);

  await setUp([from('direct:a', { setBody: { jq: '.a' } })]);
  expect(loaded).toEqual(['jq']);
});
