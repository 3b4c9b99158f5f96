import { javaArguments } from './maven';
import { freePort, startProcess, temporaryFolder } from './process';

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
