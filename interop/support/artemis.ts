import { execFileSync } from 'node:child_process';
import { appendFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { artifact, javaArguments } from './maven';
import { freePort, freePorts, startProcess, temporaryFolder } from '../../src/testing/process';

/** Real Artemis on loopback, with the dead letter and expiry settings of a new installation. */
export async function startArtemis(additions = '') {
  const port = await freePort();
  const inside = (element) => new RegExp(`<${element}>(.*)</${element}>`, 's').exec(additions)?.[1] ?? '';
  const anycast = (name) => `<address name="${name}"><anycast><queue name="${name}"/></anycast></address>`;
  const configuration = `<configuration xmlns="urn:activemq"><core xmlns="urn:activemq:core">
    <persistence-enabled>false</persistence-enabled>
    <security-enabled>false</security-enabled>
    <jmx-management-enabled>true</jmx-management-enabled>
    <max-disk-usage>-1</max-disk-usage>
    <acceptors><acceptor name="stomp">tcp://127.0.0.1:${port}?protocols=STOMP;useEpoll=false</acceptor></acceptors>
    <address-settings>${inside('address-settings')}<address-setting match="#">
      <dead-letter-address>DLQ</dead-letter-address><expiry-address>ExpiryQueue</expiry-address>
    </address-setting></address-settings>
    <addresses>${inside('addresses')}${anycast('DLQ')}${anycast('ExpiryQueue')}</addresses>
    <diverts>${inside('diverts')}</diverts>
  </core></configuration>`;
  const broker = startProcess('java', [...javaArguments('artemis', 'Artemis'), 'broker.xml'], {
    cwd: temporaryFolder({ 'broker.xml': configuration }),
  });
  await broker.waitFor(/broker started/);
  return { url: `stomp://127.0.0.1:${port}`, webSocketUrl: `ws://127.0.0.1:${port}`, stop: () => broker.stop() };
}

const STOCK = '2.40.0';

/**
 * Artemis as `artemis create` makes it, with the login admin. The login `app` is added, which may do all but manage.
 * Each has its name as its password.
 */
export async function startStockArtemis() {
  const [port, httpPort] = await freePorts(2);
  const folder = temporaryFolder();
  execFileSync('tar', ['xzf', artifact(`org.apache.activemq:apache-artemis:${STOCK}:tar.gz:bin`)], { cwd: folder });
  const options = `--silent --force --user admin --password admin --require-login --host 127.0.0.1 --default-port ${port}
    --http-host 127.0.0.1 --http-port ${httpPort} --no-autotune --nio --no-fsync --no-amqp-acceptor --no-mqtt-acceptor
    --no-hornetq-acceptor --no-stomp-acceptor --java-memory 700M`;
  const program = join(folder, `apache-artemis-${STOCK}/bin/artemis`);
  execFileSync(program, ['create', 'broker', ...options.split(/\s+/)], { cwd: folder });
  const etc = (name: string) => join(folder, 'broker/etc', name);
  appendFileSync(etc('artemis-users.properties'), '\napp = app\n');
  appendFileSync(etc('artemis-roles.properties'), '\napp = app\n');
  const configuration = readFileSync(etc('broker.xml'), 'utf8')
    .replace(/(?<!type="manage") roles="amq"/g, ' roles="amq,app"')
    .replace('<max-disk-usage>90', '<max-disk-usage>100');
  writeFileSync(etc('broker.xml'), configuration);
  const broker = startProcess(join(folder, 'broker/bin/artemis'), ['run'], { cwd: folder });
  await broker.waitFor(/Artemis Console available/);
  return {
    url: `stomp://127.0.0.1:${port}`,
    nativeUrl: `tcp://127.0.0.1:${port}`,
    management: `http://127.0.0.1:${httpPort}/console/jolokia`,
    stop: () => broker.stop(),
  };
}
