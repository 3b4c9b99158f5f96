import { expect, it } from 'vitest';
import { latenciesOf, toMermaid } from './conversations';
import { changesOf, copyOf } from './copy';
import { readRecording, writeRecording } from './recording';
import { WireStore } from './store';

const seen = (at, more = {}) => ({
  at,
  destination: 'queue://q',
  messageId: `m${at}`,
  priority: 4,
  persistent: false,
  redelivered: false,
  timestamp: at,
  expiration: 0,
  frame: {},
  names: [],
  bodyType: 'text',
  body: 'x',
  ...more,
});

/** As version 1 wrote it. It must open for ever. */
const VERSION_1 = `{"format":"signalbox-recording","version":1}
{"at":1,"destination":"queue://q","messageId":"m1","priority":4,"persistent":false,"redelivered":false,"timestamp":1,"expiration":0,"frame":[["__proto__","p"]],"names":["__proto__"],"bodyType":"bytes","body":"AP8="}
`;

it('a recording of version 1 opens, and is written the same', () => {
  const messages = readRecording(VERSION_1);
  expect([messages[0].body, Object.entries(messages[0].frame)]).toEqual([Uint8Array.of(0, 255), [['__proto__', 'p']]]);
  expect(writeRecording(messages).join('')).toBe(VERSION_1);
});

it.each([
  ['{}', 'not a Signalbox recording'],
  [VERSION_1.replace(':1}', ':2}'), 'version 2'],
  [VERSION_1.slice(0, -9), 'Line 2'],
])('%j is refused', (text, words) => expect(() => readRecording(text)).toThrow(words));

it('the store keeps its bounds, and counts what made way', () => {
  const store = new WireStore({ messages: 100, bytes: 1e9 });
  for (let at = 0; at < 1000; at++) store.add([seen(at, { replyTo: 'queue://r' })]);
  expect([store.messages.length <= 100, store.evicted + store.messages.length, store.conversations.length]).toEqual([
    true,
    1000,
    store.messages.length,
  ]);
});

it('percentiles are by nearest rank', () => {
  const store = new WireStore();
  for (let took = 1; took <= 100; took++)
    store.add([
      seen(0, { replyTo: 'queue://r', correlationId: String(took) }),
      seen(took, { destination: 'queue://r', correlationId: String(took) }),
    ]);
  expect(latenciesOf(store.conversations)).toEqual([
    { destination: 'queue://q', requests: 100, unanswered: 0, percentiles: [50, 95, 99] },
  ]);
});

it("a queue's name stays text in Mermaid", () => {
  expect(toMermaid([{ from: 'a', to: 'b;\n<i>', label: 'x' }])).toContain('participant p1 as b#59;#10;#60;i#62;\n');
});

it('a recording masks secrets, and a copy of it sends no mask', () => {
  const frame = { Authorization: 'Bearer abc123', link: 'https://ada:hunter2@host/', colour: 'red' };
  const written = writeRecording([seen(1, { frame, names: Object.keys(frame) })]).join('');
  expect(written).not.toMatch(/abc123|hunter2/);
  const [message] = readRecording(written);
  expect([...copyOf(message).properties]).toEqual([['colour', 'red']]);
  expect(changesOf(message)).toContain('Authorization is left out: its secret was masked.');
});

it('a copy lists the types and headers that it loses, and takes no body that was not seen', () => {
  const frame = { amount: '150', note: 'n'.repeat(11_000) };
  const types = [
    ['amount', 'Integer'],
    ['note', 'String'],
  ];
  const message = seen(1, { frame, names: Object.keys(frame), types });
  expect(changesOf(message).join(' ')).toMatch(/become text.*amount \(Integer\).*note is left out.*10 kB/);
  const [recorded] = readRecording(writeRecording([{ ...message, body: '', lacks: 'It is an object.' }]).join(''));
  expect(() => copyOf(recorded)).toThrow('would not have the whole body');
});
