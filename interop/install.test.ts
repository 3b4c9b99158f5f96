import { execFileSync } from 'node:child_process';
import { cpSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { chromium, expect as inPage } from '@playwright/test';
import { build } from 'vite';
import { expect, it } from 'vitest';
import { launchOptions } from '../e2e/support/browser';
import { startProcess, temporaryFolder } from '../src/testing/process';
import { startCamel } from './support/camel';

const TYPED = `import { startContext } from 'signalbox';
const context = await startContext();
const product: number = await context.createProxy<{ multiply(n: number): number }>('jms:numbers').multiply(33);
// @ts-expect-error it takes no text
await context.createProxy<{ multiply(n: number): number }>('jms:numbers').multiply(String(product));
`;
const IN_BROWSER = `import { startContext } from 'signalbox';
globalThis.ask = async (url) => (await startContext({ broker: { url } })).createProducerTemplate().requestBody('jms:queue:numbers', 22);
`;
const PIPE = `apiVersion: camel.apache.org/v1
kind: Pipe
metadata: { name: ticks }
spec:
  source: { ref: { kind: Kamelet, name: timer-source }, properties: { message: tick, period: 200 } }
  steps: [{ ref: { kind: Kamelet, name: set-body-action }, properties: { value: '\${body} tock' } }]
  sink: { ref: { kind: Kamelet, name: log-sink } }
`;

const run = (cwd: string, command: string, ...args: string[]) =>
  execFileSync(command, args, { cwd, encoding: 'utf8', stdio: 'pipe' });

/** `npm pack` builds, so it works on a copy, where it cannot take dist/ from under other tests. */
function checkout() {
  const folder = temporaryFolder();
  for (const name of run('.', 'git', 'ls-files', '--cached', '--others', '--exclude-standard').trim().split('\n'))
    if (existsSync(name)) cpSync(name, join(folder, name));
  run(
    folder,
    'sh',
    '-c',
    'git init -q && git add -A && git -c user.name=test -c user.email=test@example.invalid commit -qm test',
  );
  return folder;
}

const SOURCES = {
  'a tarball': () => {
    const source = checkout();
    run(source, 'npm', 'ci', '--ignore-scripts', '--prefer-offline', '--no-audit');
    return join(source, run(source, 'npm', 'pack', '--silent').trim().split('\n').at(-1));
  },
  'a git URL': () => `git+file://${checkout()}`,
};

/** The stock Kamelets come with the package. */
async function expectToRunPipe(program: string, brokerUrl: string) {
  const cwd = temporaryFolder({ 'ticks.pipe.yaml': PIPE });
  const running = startProcess(program, ['run', 'ticks.pipe.yaml', '--broker', brokerUrl], { cwd });
  await running.waitFor(/tick tock/);
  expect(await running.stop('SIGINT')).toBe(0);
}

/** With a cache of its own, so that the agent is built from what the package has. */
async function expectToAttach(program: string) {
  const cwd = temporaryFolder({ 'ticks.pipe.yaml': PIPE });
  const camel = await startCamel('vm://unused', cwd, ['ticks.pipe.yaml']);
  const env = { ...process.env, SIGNALBOX_CACHE: temporaryFolder() };
  const attached = startProcess(program, ['attach', String(camel.pid), '--json'], { cwd, env });
  await attached.waitFor(/tick tock.*\n/);
  expect(await attached.stop('SIGINT')).toBe(0);
  await camel.stop();
  const events = attached.output.stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect(events[0]).toMatchObject({ event: 'attached', pid: camel.pid, camel: '4.22.3' });
  expect(events).toContainEqual(expect.objectContaining({ event: 'step', route: 'ticks', body: 'tick tock' }));
}

it.each(Object.keys(SOURCES))(
  'installed from %s, the designer, the commands, the agent and the library work',
  async (source) => {
    const folder = temporaryFolder({ 'package.json': '{"type":"module"}', 'typed.ts': TYPED, 'page.js': IN_BROWSER });
    run(folder, 'npm', 'install', '--prefer-offline', '--no-audit', SOURCES[source]());
    expect(
      ['react', 'monaco-editor', '@xyflow', '@kaoto'].filter((name) => existsSync(join(folder, 'node_modules', name))),
    ).toEqual([]);
    cpSync(join(folder, 'node_modules/signalbox/examples'), join(folder, 'examples'), { recursive: true });
    const program = join(folder, 'node_modules/.bin/signalbox');
    expect(run(folder, program, '--version')).toMatch(/^\d+\.\d+\.\d+\n$/);
    for (const command of ['broker', 'run', 'send', 'watch', 'convert', 'check', 'test', 'export'])
      expect(run(folder, program, command, '--help')).toContain(`Example:\n  signalbox ${command}`);
    run(folder, program, 'check', 'examples');
    run(
      folder,
      join(process.cwd(), 'node_modules/.bin/tsc'),
      '--noEmit',
      '--strict',
      '--module',
      'nodenext',
      '--target',
      'es2022',
      'typed.ts',
    );

    const designer = startProcess(program, ['examples', '--port', '0', '--broker-port', '0', '--no-open'], {
      cwd: folder,
    });
    const [, url, sandboxUrl] = await designer.waitFor(/(http:\S+)[^]*(stomp:\S+)\n/);
    const server = startProcess(program, ['run', 'examples/remoting.camel.xml', '--broker', sandboxUrl], {
      cwd: folder,
    });
    await server.waitFor(/started/);
    expect(run(folder, process.execPath, 'examples/remoting-clients.mjs', sandboxUrl)).toBe(
      'Producer template: 66\nProxy: 99\nEndpoint: 33\n',
    );

    await expectToRunPipe(program, sandboxUrl);
    await expectToAttach(program);

    const browser = await chromium.launch(launchOptions());
    const page = await browser.newPage();
    await page.goto(url);
    await page.getByRole('button', { name: 'Run and send the sample' }).click();
    await inPage(page.getByRole('treeitem', { name: /Ada → Hello, Ada!/ }).first()).toBeVisible({ timeout: 30_000 });
    const [{ output }] = await build({
      root: folder,
      configFile: false,
      logLevel: 'error',
      build: { write: false, lib: { entry: 'page.js', formats: ['iife'], name: 'page' } },
    });
    // An IIFE can hold no top-level await, which libxml2-wasm has.
    expect(Object.keys(output[0].modules).filter((path) => path.includes('libxml2-wasm'))).toEqual([]);
    await page.evaluate(output[0].code);
    expect(await page.evaluate((broker) => globalThis.ask(broker), `${url.replace('http', 'ws')}sandbox`)).toBe('66');
    await Promise.all([browser.close(), designer.stop(), server.stop()]);
  },
  400_000,
);
