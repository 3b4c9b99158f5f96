import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { labelOf } from '../catalog/describe';
import { OpenProject } from '../cli/project';
import { withKnownValues } from '../model/placeholders';
import { indexNodes } from '../model/tree';
import type { Target } from '../targets/target';
import { callersOf } from '../trace/callers';
import { changesBetween } from '../trace/changes';
import { treeOf } from '../trace/conversation';
import { fateOf, redeliveryOf, verdictOf } from '../trace/failures';
import { rerunOf } from '../trace/rerun';
import { traceValue } from '../trace/snapshot';
import { TraceStore } from '../trace/store';

/** The route files of one of the applications in interop/apps. */
export async function readApplication(folder: string) {
  const open = await OpenProject.open([folder], {}, {});
  const files = open.routePaths.map((path) => {
    const { placeholders } = open.project.contextOf([path]);
    return { ...open.require(open.tryRoutes(path)), fill: (text) => withKnownValues(text, placeholders) };
  });
  return { open, files };
}

/** Drives a target as the page does. A step is named as its source has it: `setBody Hi ${body}`. */
export function driverOf(target: Target, files: () => readonly { nodes }[]) {
  const store = new TraceStore();
  const state = { stops: [], seen: [] };
  target.onEvent((event) => {
    if (event.type === 'trace') store.add(event.events);
    if (event.type === 'stops') state.stops = event.stops;
    if (event.type === 'seen') state.seen.push(...event.messages);
  });
  const nodes = () => [...indexNodes(files().flatMap((file) => file.nodes)).values()].map(({ node }) => node);
  const title = (node) =>
    /^(choice|split|multicast|do.*|onException|throwException|when)$/.test(node.kind)
      ? node.kind
      : `${node.kind} ${labelOf(node)}`.trim();
  const nameOf = (id) => {
    const node = nodes().find((one) => one.id === id);
    return node ? title(node) : 'a node that is in no source';
  };
  const nodeOf = (name) => nodes().find((node) => title(node) === name).id;
  const until = (check) => vi.waitFor(check, { timeout: 20_000, interval: 10 });
  const { sending, debugging, rerunning } = target.abilities;
  const sent = () => [...store.exchanges()];
  const shown = new Set();
  return {
    store,
    state,
    debugging,
    rerunning,
    nameOf,
    nodeOf,
    until,
    send: (uri, body, headers = {}) => sending.send({ uri, pattern: 'InOut', body, headers: Object.entries(headers) }),
    breakAt: (name, condition = '', hitCount = 1) =>
      debugging.setBreakpoints([{ node: nodeOf(name), condition, hitCount }], false),
    /** The exchange that began with this body, once it has ended. */
    ended: (body) =>
      until(() => {
        const exchange = sent().find(({ message }) => message.body.text === body);
        expect(exchange?.result, `the end of ${body}`).toBeDefined();
        return exchange;
      }),
    /** The steps that an exchange passed, without the `from` that it came in through. */
    pathOf({ entries }) {
      const names = entries.filter(({ type }) => type === 'hop').map(({ node }) => nameOf(node));
      return names[0]?.startsWith('from') ? names.slice(1) : names;
    },
    nextStop: () =>
      until(() => {
        const stop = state.stops.find(({ id }) => !shown.has(id));
        expect(stop, 'a stop').toBeDefined();
        shown.add(stop.id);
        return { ...stop, at: nameOf(stop.node) };
      }),
    async reset() {
      await debugging.setBreakpoints([], false);
      for (const { id } of state.stops) await debugging.resume(id, 'continue');
      await until(() => expect(state.stops).toEqual([]));
    },
  };
}

const header = (message, name) => message.headers.find(([one]) => one === name)?.[1].text;

/** The tree of a conversation, one line a row, without what only one target has. */
function outlineOf({ record, children }, depth = 0) {
  const names = {
    exchange: `exchange ${record.route}`,
    hop: record.kind,
    request: record.side,
    part: `part ${record.number}`,
  };
  const isEntrance = record.kind === 'from' || (record.type === 'exchange' && !record.cause);
  const isShown = record.type !== 'log' && !isEntrance;
  const inside = children.flatMap((child) => outlineOf(child, isShown ? depth + 1 : depth));
  return isShown ? ['  '.repeat(depth) + names[record.type], ...inside] : inside;
}

/** What every target does with the routes of the shop. */
export function targetContract(driver: () => ReturnType<typeof driverOf>) {
  let d: ReturnType<typeof driverOf>;
  beforeEach(() => {
    d = driver();
    d.store.clear();
  });
  afterEach(() => d.reset());

  it('lights the steps that an exchange takes, with what each did to it', async () => {
    await d.send('direct:greet', 'Zoë 日本 🙂', { vip: 'yes' });
    const exchange = await d.ended('Zoë 日本 🙂');
    expect(exchange.result.body.text).toBe('Dear Zoë 日本 🙂!');
    expect(d.pathOf(exchange)).toEqual([
      'setHeader stage = in',
      'choice',
      'when',
      'setBody Dear ${body}',
      'to direct:sign',
      'from direct:sign',
      'setBody ${body}!',
      'setHeader stage = out',
    ]);
    const last = exchange.entries.at(-1);
    expect([header(last.before, 'stage'), header(last.after, 'stage')]).toEqual(['in', 'out']);
  });

  it('counts each step, and only the branch that is taken', async () => {
    for (const name of ['a', 'b']) await d.send('direct:greet', name);
    await Promise.all(['a', 'b'].map(d.ended));
    const counts = ['from direct:greet', 'otherwise', 'when'].map((name) => d.store.statistics.of(d.nodeOf(name)));
    expect(counts.map(({ completed, inFlight }) => [completed, inFlight])).toEqual([
      [2, 0],
      [2, 0],
      [0, 0],
    ]);
  });

  it('shows the parts of a split inside it', async () => {
    await d.send('direct:parts', 'x,y');
    const exchange = await d.ended('x,y');
    expect(d.pathOf(exchange)).toEqual([
      'split',
      'setBody part ${body}',
      'setBody part ${body}',
      'setHeader parts = done',
    ]);
    const [split, ...parts] = exchange.entries.slice(-4, -1);
    expect(parts.map(({ after, depth }) => [after.body.text, depth - split.depth])).toEqual([
      ['part x', 1],
      ['part y', 1],
    ]);
  });

  it('blames the step that threw, and lights the clause that caught', async () => {
    await d.send('direct:risky', 'r');
    const exchange = await d.ended('r');
    expect(d.pathOf(exchange)).toEqual(['doTry', 'throwException', 'doCatch', 'setBody caught']);
    const blamed = exchange.entries.filter(({ error }) => error);
    expect(blamed).toMatchObject([
      { kind: 'throwException', error: { type: 'java.lang.IllegalStateException', message: 'No stock' } },
    ]);
    expect(exchange.error).toBeUndefined();
  });

  it('lights the steps of an onException', async () => {
    await d.send('direct:guarded', 'g');
    const exchange = await d.ended('g');
    expect(d.pathOf(exchange)).toEqual(['throwException', 'onException', 'setBody handled']);
    expect(exchange.result.body.text).toBe('handled');
  });

  it('pairs a JMS request with its reply, on both sides', async () => {
    await d.send('direct:ask', 'tea');
    expect((await d.ended('tea')).result.body.text).toBe('tea in stock.');
    await d.until(() => {
      const requests = d.store.rows().filter(({ type }) => type === 'request');
      const pairs = requests.map(({ side, message, reply }) => [side, message.body.text, reply?.body.text]);
      expect(pairs).toEqual([
        ['requester', 'tea', 'tea in stock'],
        ['responder', 'tea', 'tea in stock'],
      ]);
      expect(requests[0].correlationId).toBe(requests[1].correlationId);
    });
    const consumed = d.store.rows().find(({ node }) => node === d.nodeOf('setBody ${body} in stock'));
    expect(changesBetween(consumed.before, consumed.after)).toEqual({ body: true, headers: [] });
  });

  it('stops before a step, evaluates there, and goes on with what was changed', async () => {
    await d.breakAt('choice');
    await d.send('direct:greet', 'Ada', { gone: '1' });
    const stop = await d.nextStop();
    expect([stop.at, stop.message.body.text, header(stop.message, 'stage')]).toEqual(['choice', 'Ada', 'in']);
    expect((await d.debugging.evaluate(stop.id, '${body}, ${header.stage}')).text).toBe('Ada, in');
    expect((await d.debugging.evaluate(stop.id, "${header.stage} == 'in'")).text).toBe('true');
    await expect(d.debugging.evaluate(stop.id, '${nonsense}')).rejects.toThrow(/nonsense/);
    await d.debugging.change(stop.id, 'body', '', { type: 'String', text: 'Bo' });
    await d.debugging.change(stop.id, 'headers', 'vip', { type: 'String', text: 'yes' });
    await d.debugging.change(stop.id, 'headers', 'count', { type: 'Integer', text: '7' });
    await d.debugging.change(stop.id, 'headers', 'gone', undefined);
    await d.until(() => expect(d.state.stops[0].message.body.text).toBe('Bo'));
    await d.debugging.resume(stop.id, 'continue');
    const { result } = await d.ended('Ada');
    expect([result.body.text, header(result, 'gone')]).toEqual(['Dear Bo!', undefined]);
    expect(result.headers).toContainEqual(['count', { type: 'Integer', text: '7' }]);
  });

  it('holds many exchanges at one step, and lets each go by itself', async () => {
    await d.breakAt('to direct:sign');
    for (const name of ['a', 'b', 'c']) await d.send('direct:greet', name);
    await d.until(() => expect(d.state.stops).toHaveLength(3));
    await d.debugging.resume(d.state.stops.find(({ message }) => message.body.text === 'Hi b').id, 'continue');
    await d.ended('b');
    await d.until(() => expect(d.state.stops.map(({ message }) => message.body.text).sort()).toEqual(['Hi a', 'Hi c']));
  });

  it('stops only where the condition holds, and from the hit that is named', async () => {
    await d.breakAt('setHeader stage = out', "${header.wanted} == 'yes'", 2);
    await d.send('direct:greet', 'unwanted');
    await d.send('direct:greet', 'first', { wanted: 'yes' });
    await Promise.all(['unwanted', 'first'].map(d.ended));
    await d.send('direct:greet', 'second', { wanted: 'yes' });
    expect((await d.nextStop()).message.body.text).toBe('Hi second!');
  });

  it('steps over, into and out', async () => {
    await d.breakAt('setHeader stage = in');
    await d.send('direct:greet', 's');
    let stop = await d.nextStop();
    const visited = [];
    for (const how of ['over', 'over', 'into', 'into', 'out']) {
      await d.debugging.resume(stop.id, how);
      stop = await d.nextStop();
      visited.push(stop.at);
    }
    expect(visited).toEqual([
      'choice',
      'to direct:sign',
      'from direct:sign',
      'setBody ${body}!',
      'setHeader stage = out',
    ]);
  });

  it('steps into the parts of a split', async () => {
    await d.breakAt('split');
    await d.send('direct:parts', 'p,q');
    await d.debugging.resume((await d.nextStop()).id, 'into');
    const first = await d.nextStop();
    await d.debugging.resume(first.id, 'over');
    const second = await d.nextStop();
    expect([first, second].map(({ at, message }) => [at, message.body.text])).toEqual([
      ['setBody part ${body}', 'p'],
      ['setBody part ${body}', 'q'],
    ]);
  });

  it('steps across JMS into the consumer', async () => {
    await d.breakAt('to jms:queue:stock');
    await d.send('direct:ask', 'cake');
    await d.debugging.resume((await d.nextStop()).id, 'into');
    const stop = await d.nextStop();
    expect([stop.at, stop.message.body.text]).toEqual(['from jms:queue:stock', 'cake']);
    await d.debugging.resume(stop.id, 'over');
    const inside = await d.nextStop();
    expect(inside.at).toBe('setBody ${body} in stock');
    await d.debugging.resume(inside.id, 'over');
    expect((await d.nextStop()).at).toBe('setBody ${body}.');
  });

  it('goes on to the end at Continue, after a step into a JMS message', async () => {
    await d.breakAt('to jms:queue:stock');
    await d.send('direct:ask', 'pie');
    await d.debugging.resume((await d.nextStop()).id, 'into');
    const stop = await d.nextStop();
    const callers = () => callersOf(d.store, stop.place).map((record) => record.kind ?? record.type);
    await d.until(() => expect(callers().filter((kind) => kind !== 'from')).toEqual(['exchange', 'to', 'exchange']));
    await d.debugging.resume(stop.id, 'continue');
    expect((await d.ended('pie')).result.body.text).toBe('pie in stock.');
  });

  it('nests a consumer under its request, parts under their split, and a copy under its step', async () => {
    const outlines = {
      'direct:ask': ['to', '  requester', '    exchange stock', '      responder', '      setBody', 'setBody'],
      'direct:parts': ['split', '  part 1', '    setBody', '  part 2', '    setBody', 'setHeader'],
    };
    for (const [uri, outline] of Object.entries(outlines)) {
      await d.send(uri, `${uri},2`);
      const exchange = await d.ended(`${uri},2`);
      await d.until(() => expect(outlineOf(treeOf(exchange))).toEqual(outline));
    }
    await d.send('direct:fan', 'f');
    const fan = await d.ended('f');
    await d.until(() => expect(fan.effects?.map(({ cause }) => cause.kind)).toEqual(['wireTap']));
  });

  it('shows redeliveries, and the hand-off to a dead letter channel with its consumer', async () => {
    await d.send('direct:doomed', 'd');
    const exchange = await d.ended('d');
    await d.until(() =>
      expect(outlineOf(treeOf(exchange))).toEqual([
        'validate',
        'validate',
        'validate',
        'deadLetterChannel',
        '  exchange dead',
        '    setHeader',
      ]),
    );
    const tries = exchange.entries.filter(({ kind }) => kind === 'validate');
    expect(tries.map(redeliveryOf)).toEqual([undefined, 1, 2]);
    const { redeliveries, handler } = fateOf(tries[0]);
    expect([redeliveries, handler.label, verdictOf(handler)]).toEqual([2, 'jms:queue:dead', 'dead-letter']);
  });

  it('shows the handler that took a failure, even one with no steps', async () => {
    const verdicts = {
      lenient: ['onException', 'continued'],
      guarded: ['onException', 'handled'],
      risky: ['doCatch', 'caught'],
    };
    for (const [route, expected] of Object.entries(verdicts)) {
      await d.send(`direct:${route}`, route);
      const { handler } = fateOf((await d.ended(route)).entries.find(({ error }) => error));
      expect([handler?.kind, handler && verdictOf(handler)], route).toEqual(expected);
    }
  });

  it('keeps the types in a map that is given at a stop, and when it is run again', async () => {
    const order = new Map([
      ['sku', 'B'],
      ['qty', 9],
      ['sizes', [38, 5_000_000_000n]],
    ]);
    await d.breakAt('choice');
    await d.send('direct:greet', 'map');
    const first = await d.nextStop();
    await d.debugging.change(first.id, 'body', '', traceValue(order));
    await expect(d.debugging.change(first.id, 'headers', 'n', { type: 'Integer', text: 'x' })).rejects.toThrow(
      /Integer/,
    );
    await d.debugging.resume(first.id, 'continue');
    const { entries } = await d.ended('map');
    await d.rerunning.runFrom(rerunOf(entries.find(({ kind }) => kind === 'choice')).rerun);
    const { id } = await d.nextStop();
    const values = await Promise.all(
      ['[sku]', '[qty]', '[sizes][1]'].map((path) => d.debugging.evaluate(id, `\${body${path}}`)),
    );
    expect(values.map(({ type, text }) => `${type} ${text}`)).toEqual(['String B', 'Integer 9', 'Long 5000000000']);
  });

  it.each([
    ['greet', 'when', 'Dear new!', 'setHeader stage = out'],
    ['greet', 'setBody Dear ${body}', 'Dear new!', 'setHeader stage = out'],
    ['parts', 'setBody part ${body}', 'old', 'setHeader parts = done'],
    ['fan', 'transform left ${body}', 'right old', 'setHeader fan = done'],
    ['fan', 'transform right ${body}', 'right new', 'setHeader fan = done'],
    ['risky', 'throwException', 'caught', 'setBody caught'],
    ['risky', 'doCatch', 'caught', 'setBody caught'],
    ['guarded', 'setBody handled', 'handled', 'setBody handled'],
  ])('runs %s again from %s to the end of the route', async (route, step, body, last) => {
    await d.send(`direct:${route}`, 'old', { vip: 'yes' });
    const first = await d.ended('old');
    const { rerun } = rerunOf(first.entries.find(({ node }) => node && d.nameOf(node) === step));
    await d.rerunning.runFrom({ ...rerun, message: { ...rerun.message, body: { type: 'String', text: 'new' } } });
    const again = await d.ended('new');
    expect([again.error, again.result.body.text, d.pathOf(again).at(-1)]).toEqual([undefined, body, last]);
    expect(d.pathOf(again)).not.toContain('setHeader stage = in');
  });

  it('stops once where an exception is thrown, before it is handled', async () => {
    await d.debugging.setBreakpoints([], true);
    await d.send('direct:guarded', 'e');
    const stop = await d.nextStop();
    expect([stop.at, stop.error.message, stop.message.body.text]).toEqual(['throwException', 'No such article', 'e']);
    await d.debugging.resume(stop.id, 'continue');
    expect((await d.ended('e')).result.body.text).toBe('handled');
  });
}
