import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { freePort, startProcess, temporaryFolder } from './process';

const home = process.env.ACTIVEMQ_HOME ?? '/usr/share/activemq';

const attribute = (text: string) => text.replace(/[&<"]/g, (character) => `&#${character.charCodeAt(0)};`);

function configuration(stompPort: number, openWirePort: number, users: Record<string, string>) {
  const accounts = Object.entries(users).map(
    ([name, password]) =>
      `<amq:authenticationUser username="${attribute(name)}" password="${attribute(password)}" groups="all"/>`,
  );
  const logins = `<amq:plugins><amq:simpleAuthenticationPlugin><amq:users>${accounts.join('')}</amq:users></amq:simpleAuthenticationPlugin></amq:plugins>`;
  const [spring, core] = ['http://www.springframework.org/schema/beans', 'http://activemq.apache.org/schema/core'];
  return `<beans xmlns="${spring}" xmlns:amq="${core}" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
      xsi:schemaLocation="${spring} ${spring}/spring-beans-2.0.xsd ${core} ${core}/activemq-core.xsd">
    <amq:broker brokerName="interop" persistent="false" useJmx="false" advisorySupport="true">
      ${accounts.length > 0 ? logins : ''}
      <amq:transportConnectors>
        <amq:transportConnector uri="tcp://127.0.0.1:${openWirePort}"/>
        <amq:transportConnector uri="stomp://127.0.0.1:${stompPort}"/>
      </amq:transportConnectors>
    </amq:broker>
  </beans>`;
}

const LOGGING = `log4j.rootLogger=INFO, console
log4j.appender.console=org.apache.log4j.ConsoleAppender
log4j.appender.console.layout=org.apache.log4j.SimpleLayout`;

/** Real ActiveMQ Classic on loopback, in memory. With `users`, passwords by name, it asks for a login. */
export async function startActiveMq(users: Record<string, string> = {}) {
  const jar = join(home, 'bin/activemq.jar');
  if (!existsSync(jar))
    throw new Error('The interop suite needs ActiveMQ: apt-get install activemq, or set ACTIVEMQ_HOME');
  const [stompPort, openWirePort] = await Promise.all([freePort(), freePort()]);
  const folder = temporaryFolder({
    'broker.xml': configuration(stompPort, openWirePort, users),
    'log4j.properties': LOGGING,
  });
  const settings = {
    'activemq.home': home,
    'activemq.base': folder,
    'activemq.conf': folder,
    'activemq.data': folder,
    'log4j.configuration': 'file:log4j.properties',
  };
  const properties = Object.entries(settings).map(([name, value]) => `-D${name}=${value}`);
  const broker = startProcess(
    'java',
    ['-XX:TieredStopAtLevel=1', '-Xmx512m', ...properties, '-jar', jar, 'start', 'xbean:file:broker.xml'],
    { cwd: folder },
  );
  await broker.waitFor(/Apache ActiveMQ .* started/);
  return {
    url: `stomp://127.0.0.1:${stompPort}`,
    openWireUrl: `tcp://127.0.0.1:${openWirePort}`,
    async stop() {
      await broker.stop();
      rmSync(folder, { recursive: true, force: true });
    },
  };
}
