import { chmodSync, readdirSync, readFileSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { startProcess, temporaryFolder } from '../testing/process';

const PROGRAM = realpathSync('dist/cli/main.js');
const ARGUMENTS = ['--port', '0', '--broker-port', '0', '--no-open'];
const NOBODY = 65_534;

/** Saves 100 kB over a.yaml, through a server that `start` has put at a disadvantage. */
async function savedWith(start: (folder: string) => ReturnType<typeof startProcess>) {
  const folder = temporaryFolder({ 'a.yaml': 'old' });
  const server = start(folder);
  const [url] = await server.waitFor(/http:\S+/);
  const headers = { 'x-signalbox-token': /signalbox-token" content="(\w+)"/.exec(await (await fetch(url)).text())[1] };
  const file = `${url}api/file?path=a.yaml`;
  const version = (await fetch(file, { headers })).headers.get('etag');
  const answer = await (
    await fetch(file, { method: 'PUT', body: 'x'.repeat(100_000), headers: { ...headers, 'if-match': version } })
  ).text();
  await server.stop();
  expect([readdirSync(folder), readFileSync(join(folder, 'a.yaml'), 'utf8')]).toEqual([['a.yaml'], 'old']);
  return answer;
}

it('a write that runs out of room leaves the old file, and says so', async () => {
  // A limit on the size of files cuts the write short as a full disk does, and needs no mount.
  const limited = (folder) =>
    startProcess('sh', ['-c', 'ulimit -f 8; exec "$@"', 'sh', process.execPath, PROGRAM, folder, ...ARGUMENTS]);
  expect(await savedWith(limited)).toBe('a.yaml was not saved, because there is no room for it on the disk.');
});

it('a read-only file is left as it is', async () => {
  const readOnly = (folder) => {
    chmodSync(folder, 0o777);
    chmodSync(join(folder, 'a.yaml'), 0o444);
    // Root may write anything, so that server becomes nobody once it has loaded.
    const asNobody = `data:text/javascript,import { Server } from 'node:http'; const { emit } = Server.prototype; Server.prototype.emit = function (...event) { if (event[1]?.method === 'PUT' && process.getuid() === 0) process.setuid(${NOBODY}); return emit.apply(this, event); };`;
    return startProcess(process.execPath, ['--import', asNobody.replace('?', '%3F'), PROGRAM, folder, ...ARGUMENTS]);
  };
  expect(await savedWith(readOnly)).toBe('a.yaml is read-only, or may not be opened.');
});
