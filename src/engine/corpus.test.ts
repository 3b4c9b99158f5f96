import { expect, it } from 'vitest';
import { temporaryFolder } from '../testing/process';
import { Broker } from '../broker/broker';
import { decodeText } from '../formats/encoding';
import { loadReader, readRoutes } from '../formats/read-routes';
import { corpusFiles, corpusFolder } from '../formats/testing/corpus';
import { BrokerConnection } from '../messaging/broker-connection';
import { listen } from '../server/listen';
import { openNodeSocket } from '../server/node-sockets';
import { filesUnder } from '../server/route-files';
import { sandboxTcpServer } from '../server/sandbox';
import { Engine } from './engine';
import { Program } from './reading/program';

/** The corpus has no properties files, so each placeholder that is asked for gets a value of the kind that its name suggests. */
const madeUp = (key: string) =>
  /enabled|^(is|use)|noop|delete|recursive|auto|idempotent|always|async/i.test(key)
    ? 'true'
    : /cron|schedule/i.test(key)
      ? '0 * * * * ?'
      : /level/i.test(key)
        ? 'INFO'
        : /destinationType/.test(key)
          ? 'queue'
          : '1';

/** A Kamelet or a template runs only where a route uses it. */
function usersOf(nodes) {
  if (nodes.some(({ kind }) => kind === 'route' || kind === 'templatedRoute')) return [];
  return new Program([nodes]).all('routeTemplate').map(({ properties: { id, templateParameter = [] } }) => {
    const parameters = templateParameter
      .filter(({ defaultValue, required }) => defaultValue === undefined && required !== 'false')
      .map(({ name }) => ({ name, value: madeUp(name) }));
    return { templatedRoute: { routeTemplateRef: id, parameters } };
  });
}

it.skipIf(!corpusFolder)(
  'the corpus files start, with only beans, scripts and outside systems on stand-ins',
  async () => {
    await Promise.all(['a.yaml', 'a.xml'].map(loadReader));
    const listener = await listen(sandboxTcpServer(new Broker()), 0, '');
    const connection = await BrokerConnection.open({ url: `stomp://127.0.0.1:${listener.port}` }, openNodeSocket, {
      state() {},
      warning() {},
    });
    const blocked = [];
    let count = 0;
    for (const { name, bytes } of corpusFiles(/\.(yaml|xml)$/)) {
      const { nodes } = readRoutes(name, decodeText(bytes).text);
      const files = [nodes, readRoutes('users.yaml', JSON.stringify(usersOf(nodes))).nodes];
      const properties = new Map();
      // Its clock never moves, so no timer fires.
      const host = {
        placeholders: { properties, environment: properties },
        clock: { now: Date.now, after: () => () => undefined },
        connectionTo: () => Promise.resolve(connection),
        files: filesUnder(temporaryFolder()),
      };
      let engine;
      for (let known = -1; known < properties.size;) {
        known = properties.size;
        engine = await Engine.create(files, host);
        for (const { message } of engine.findings) {
          const key = /\{\{(?:env:)?(.*?)\}\} has no value|The property (\S+) has no/.exec(message)?.slice(1).join('');
          if (key) properties.set(key, madeUp(key));
        }
      }
      const isOutside = ({ standIn, message }) =>
        /^(bean|groovy|ognl|mvel|spel|js|python|joor|java|policy):?/.test(standIn ?? '') ||
        /component\b|components|Kamelet|outside the project|data format/.test(message);
      const obstacle = engine.findings.find(
        (finding) => finding.kind === 'invalid' || (finding.kind === 'unsupported' && !isOutside(finding)),
      );
      if (!obstacle && engine.routes.length === 0) continue;
      count++;
      if (obstacle) blocked.push(`${name.replace(/.*\//, '')}: ${obstacle.message}`);
      else await engine.start().finally(() => engine.stop(0));
    }
    await connection.close().then(listener.close);
    await expect(
      `${count - blocked.length} of ${count} files with routes start. The rest:\n\n${blocked.join('\n')}\n`,
    ).toMatchFileSnapshot('testing/corpus-start.txt');
    expect(blocked.length / count).toBeLessThan(0.1);
  },
  120_000,
);
