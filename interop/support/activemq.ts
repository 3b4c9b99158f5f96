import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { artifact, FAST_START, javaArguments } from './maven';
import { freePorts, startProcess, temporaryFolder } from '../../src/testing/process';

const home = process.env.ACTIVEMQ_HOME ?? '/usr/share/activemq';

interface Options {
  /** Passwords by name. With any, the broker asks for a login. */
  users?: Record<string, string>;
  /** More children of `<broker>`. */
  additions?: string;
  /** ActiveMQ 6, which has a WebSocket connector, and not Debian's 5. */
  isVersion6?: boolean;
  hasDiskStore?: boolean;
  hasTls?: boolean;
  /** It takes the login admin. `policy` is the text of its jolokia-access.xml. */
  jolokia?: { policy?: string };
  /** Children of `<authorizationEntries>`. Each user is in the group of its name. */
  authorization?: string;
  /** As Debian ships it, where the broker cannot turn a map into JSON. */
  lacksXStream?: boolean;
}

export const PRIORITIZED =
  '<destinationPolicy><policyMap><policyEntries><policyEntry queue=">" prioritizedMessages="true" useCache="true"/></policyEntries></policyMap></destinationPolicy>';

export const MIRRORED =
  '<destinationInterceptors><mirroredQueue/></destinationInterceptors><plugins><statisticsBrokerPlugin/></plugins>';

function configuration(connectors: string[], options: Options) {
  const { users = {}, additions = '', hasDiskStore = false, hasTls, jolokia, authorization } = options;
  const rights = authorization
    ? `<authorizationPlugin><map><authorizationMap><authorizationEntries>${authorization}</authorizationEntries></authorizationMap></map></authorizationPlugin>`
    : '';
  const accounts = Object.entries(users).map(
    ([name, password]) => `<authenticationUser username="${name}" password="${password}" groups="${name}"/>`,
  );
  const [spring, core] = ['http://www.springframework.org/schema/beans', 'http://activemq.apache.org/schema/core'];
  return `<beans xmlns="${spring}" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
      xsi:schemaLocation="${spring} ${spring}/spring-beans-2.0.xsd ${core} ${core}/activemq-core.xsd">
    <broker xmlns="${core}" brokerName="interop" persistent="${hasDiskStore}" dataDirectory="data" useJmx="${jolokia !== undefined}">
      ${additions}
      <managementContext><managementContext createConnector="false"/></managementContext>
      ${accounts.length > 0 ? `<plugins><simpleAuthenticationPlugin><users>${accounts.join('')}</users></simpleAuthenticationPlugin>${rights}</plugins>` : ''}
      ${hasTls ? '<sslContext><sslContext keyStore="file:keys.p12" keyStoreType="pkcs12" keyStorePassword="secret"/></sslContext>' : ''}
      <transportConnectors>${connectors.map((uri) => `<transportConnector uri="${uri}"/>`).join('')}</transportConnectors>
    </broker>
  </beans>`;
}

const LOGGING = `log4j.rootLogger=INFO, console
log4j.appender.console=org.apache.log4j.ConsoleAppender
log4j.appender.console.layout=org.apache.log4j.SimpleLayout`;

function makeCertificate(folder: string) {
  const keytool = (words: string) =>
    execFileSync('keytool', `${words} -alias broker -keystore keys.p12 -storepass secret`.split(' '), {
      cwd: folder,
      stdio: 'pipe',
    });
  keytool('-genkeypair -keyalg EC -dname CN=localhost -ext san=ip:127.0.0.1');
  keytool('-exportcert -rfc -file certificate.pem');
}

function debianArguments(folder: string, lacksXStream = false) {
  const jar = join(home, 'bin/activemq.jar');
  if (!existsSync(jar))
    throw new Error('The interop suite needs ActiveMQ: apt-get install activemq, or set ACTIVEMQ_HOME');
  mkdirSync(join(folder, 'lib'));
  for (const name of lacksXStream ? [] : ['xstream.jar', 'jettison.jar'])
    if (existsSync(`/usr/share/java/${name}`)) symlinkSync(`/usr/share/java/${name}`, join(folder, 'lib', name));
  const places = ['base', 'conf', 'data'].map((name) => `-Dactivemq.${name}=${folder}`);
  return [
    ...FAST_START,
    '-Xmx768m',
    `-Dactivemq.home=${home}`,
    ...places,
    '-Dlog4j.configuration=file:log4j.properties',
    '-jar',
    jar,
    'start',
    'xbean:file:broker.xml',
  ];
}

function jolokiaAgent(address: string, folder: string, policy: string | undefined) {
  const settings = [
    'host=127.0.0.1',
    `port=${address.split(':')[1]}`,
    'agentContext=/api/jolokia',
    'discoveryEnabled=false',
  ];
  if (policy) {
    writeFileSync(join(folder, 'jolokia-access.xml'), policy);
    settings.push(`policyLocation=file://${folder}/jolokia-access.xml`);
  }
  const jar = artifact('org.jolokia:jolokia-agent-jvm:2.6.0:jar:javaagent');
  return `-javaagent:${jar}=${[...settings, 'user=admin', 'password=admin'].join()}`;
}

/** Real ActiveMQ Classic on loopback. */
export async function startActiveMq(options: Options = {}) {
  const [stomp, openWire, web, tls, webTls, http] = (await freePorts(6)).map((port) => `127.0.0.1:${port}`);
  const connectors = [
    `tcp://${openWire}`,
    `stomp://${stomp}`,
    ...(options.isVersion6 ? [`ws://${web}?websocket.maxTextMessageSize=20000000`] : []),
    ...(options.hasTls ? [`stomp+ssl://${tls}`] : []),
    ...(options.hasTls && options.isVersion6 ? [`wss://${webTls}`] : []),
  ];
  const folder = temporaryFolder({ 'broker.xml': configuration(connectors, options), 'log4j.properties': LOGGING });
  if (options.hasTls) makeCertificate(folder);
  const args = options.isVersion6
    ? [...javaArguments('activemq6', 'ActiveMq'), 'broker.xml']
    : debianArguments(folder, options.lacksXStream);
  if (options.jolokia) args.unshift(jolokiaAgent(http, folder, options.jolokia.policy));
  let broker;
  const start = async () => {
    broker = startProcess('java', args, { cwd: folder });
    await broker.waitFor(/Apache ActiveMQ .* started/);
    if (options.jolokia) await broker.waitFor(/Jolokia: Agent .*started/);
  };
  await start();
  return {
    url: `stomp://${stomp}`,
    openWireUrl: `tcp://${openWire}`,
    webSocketUrl: `ws://${web}`,
    tlsUrls: [`stomp+ssl://${tls}`, `wss://${webTls}`],
    management: `http://${http}/api/jolokia`,
    certificate: join(folder, 'certificate.pem'),
    start,
    stop: () => broker.stop(),
  };
}
