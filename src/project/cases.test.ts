import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { temporaryFolder } from '../testing/process';
import { runToEnd, startRoutes, startSandbox } from '../testing/signalbox';
import { stompClient } from '../testing/stomp-client';
import { topologyOf } from '../lint/topology';
import { inMemory } from './testing/in-memory';

// Small projects, each after a fault that a real one showed. Each EXPECT.md gives the right result.

const CASES = resolve('src/project/testing/cases');
const ROUTES = 'src/main/java/shop/ShopRoutes.java';
const folderOf = (number) =>
  join(
    CASES,
    readdirSync(CASES).find((name) => name.startsWith(number)),
  );

function filesIn(folder) {
  const entries = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const paths = entries.map(({ parentPath, name }) => join(parentPath, name));
  return Object.fromEntries(paths.map((path) => [path.slice(folder.length + 1), readFileSync(path, 'utf8')]));
}

async function check(number) {
  const { code, stdout } = await runToEnd(['check', '.', '--json'], folderOf(number));
  return { code, findings: JSON.parse(stdout) };
}

async function converted(number) {
  const { stdout, stderr } = await runToEnd(['convert', ROUTES, '--to', 'yaml'], folderOf(number));
  return { routes: parse(stdout).map(({ route }) => route), stderr };
}

async function exported(number) {
  const out = join(temporaryFolder(), 'out');
  const { code, stderr } = await runToEnd(['export', '.', '--out', out], folderOf(number));
  expect(code, stderr).toBe(0);
  return { files: filesIn(out), stderr };
}

async function topology(number) {
  const { stops, tracks } = topologyOf((await inMemory(filesIn(folderOf(number)))).files());
  const nameOf = (id) => stops.find((stop) => stop.id === id).name;
  return {
    named: (type) => stops.filter((stop) => stop.type === type).map(({ name }) => name),
    tracks: tracks.map(({ from, to }) => `${nameOf(from)} > ${nameOf(to)}`),
  };
}

let sandbox;
beforeAll(async () => void (sandbox = await startSandbox()));
afterAll(() => sandbox.stop());

describe('check', () => {
  it.each('01 02 03 04 05 06 07 08 09 10 11 12 13 16 17 18 20 21 22'.split(' '))(
    'finds nothing in %s',
    async (number) => {
      expect(await check(number)).toEqual({ code: 0, findings: [] });
    },
  );

  it.each([
    ['14', ['exchangeProperty', 'xslt-saxon']],
    ['15', ['filter']],
  ])('only warns of what Camel 4 wants in %s', async (number, wanted) => {
    const findings = wanted.map((word) => ({ severity: 'warning', message: expect.stringContaining(word) }));
    expect(await check(number)).toMatchObject({ code: 0, findings });
  });
});

describe('run', () => {
  it.each([
    ['01', ROUTES, /tick/],
    ['06', '.', /shop north/],
    ['09', '.', /1 route started/],
    ['22', '.', /packed/],
  ])('%s on %s logs %s', async (number, path, logged) => {
    const routes = await startRoutes(sandbox.url, folderOf(number), [path]);
    await expect(routes.waitFor(logged)).resolves.toBeTruthy();
    await routes.stop();
  });

  it('consumes from the broker through a component that a @Bean method names', async () => {
    const routes = await startRoutes(sandbox.url, folderOf('12'), ['.']);
    const client = await stompClient(sandbox.url);
    await client.subscribe('/queue/packing');
    await client.send('/queue/orders', 'tea');
    expect((await client.receive('/queue/packing')).body.toString()).toBe('tea');
    await client.close();
    await routes.stop();
  });

  it('runs a when outside a choice as a filter', async () => {
    const feeder =
      '<route><from uri="timer:once?repeatCount=1&amp;delay=0"/><setBody><constant>milk,tea</constant></setBody><to uri="direct:order"/><log message="done"/></route>';
    const files = { ...filesIn(folderOf('15')), 'src/main/resources/camel/feed.xml': `<routes>${feeder}</routes>` };
    const routes = await startRoutes(sandbox.url, temporaryFolder(files), ['.']);
    await routes.waitFor(/done/);
    await routes.stop();
    expect(routes.output.stdout.match(/tea$/gm)).toHaveLength(1);
  });
});

describe('convert', () => {
  it('takes constants from other classes', async () => {
    const [{ from }] = (await converted('07')).routes;
    expect(from).toMatchObject({
      uri: 'direct:order',
      steps: [
        { setHeader: { name: 'shopId' } },
        { filter: { expression: { simple: { expression: "${header.shopId} == '7'" } } } },
      ],
    });
  });

  it('works out null and valueOf', async () => {
    const [{ from }] = (await converted('09')).routes;
    expect(from.uri).toBe('seda:order?concurrentConsumers=2');
    expect(from.steps[1].setBody.expression).toEqual({ simple: { expression: '${null}' } });
  });

  it("chooses an overload by a field's type", async () => {
    const [{ from }] = (await converted('10')).routes;
    expect(from.steps[0].aggregate).toMatchObject({
      aggregationStrategy: 'joiner',
      correlationExpression: { constant: { expression: true } },
    });
  });

  it("keeps an error handler's settings, or names them", async () => {
    const { routes, stderr } = await converted('11');
    expect(routes[0].errorHandler.deadLetterChannel.redeliveryPolicy.maximumRedeliveries).toBe('{{shop.retries:3}}');
    expect(stderr).toContain('"retryWhile" of defaultErrorHandler is left out');
  });

  it("reads a nested endChoice() as the project's Camel does", async () => {
    const [{ from }] = (await converted('16')).routes;
    expect(from.steps[0].choice.otherwise.steps).toEqual([{ to: { uri: 'mock:closed' } }]);
  });
});

describe('topology', () => {
  it.each(['08', '12'])('shows both queues of %s', async (number) => {
    expect((await topology(number)).named('queue')).toEqual(['orders', 'packing']);
  });

  it('has no route of a test', async () => {
    expect((await topology('13')).named('route')).toHaveLength(1);
  });

  it('joins routes through a value that comes at deployment', async () => {
    expect((await topology('19')).tracks).toEqual(
      expect.arrayContaining(['{{shop.in}} > take', 'take > {{shop.packing}}', '{{shop.packing}} > pack']),
    );
  });
});

describe('export', () => {
  it.each(['02', '13', '17', '18'])(
    'has all of src/main of %s as it is, and nothing made up but a main class',
    async (number) => {
      const own = Object.entries(filesIn(folderOf(number))).filter(([path]) => path.startsWith('src/main/'));
      const { files, stderr } = await exported(number);
      for (const [path, text] of own) {
        if (path.endsWith('.properties')) expect(files[path].replaceAll(' = ', '=')).toContain(text);
        else expect(files[path], path).toBe(text);
      }
      const added = Object.keys(files).filter((path) => path.endsWith('.java') && !own.some(([one]) => one === path));
      expect(added).toEqual(['src/main/java/app/Application.java']);
      expect(stderr).not.toMatch(/skeleton|Supply/);
    },
  );

  it('names the tests that it leaves out', async () => {
    expect((await exported('13')).stderr).toMatch(/Left out.*src\/test\//);
  });
});

it('YAML of other tools holds no routes', async () => {
  const { files } = await inMemory(filesIn(folderOf('02')));
  expect(files().map(({ path }) => path)).toEqual([ROUTES]);
});
