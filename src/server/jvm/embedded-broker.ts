import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { EXEC_PLUGIN } from '../../export/launch';
import { coordinates, pomText } from '../../export/xml';
import source from './EmbeddedBroker.java?raw';
import { cacheFolder } from './jdk';
import { ProcessTree } from './process-tree';

const ACTIVEMQ = '6.2.8';
const READY = /Embedded ActiveMQ: (tcp:\S+) (stomp:\S+)\s/;

export interface EmbeddedBroker {
  readonly tree: ProcessTree;
  readonly addresses: Promise<{ readonly openWire: string; readonly stomp: string }>;
}

const POM = pomText({
  ...coordinates('signalbox', 'embedded-broker', '1'),
  properties: { 'maven.compiler.source': '17', 'maven.compiler.target': '17', 'project.build.sourceEncoding': 'UTF-8' },
  dependencies: {
    dependency: [
      coordinates('org.apache.activemq', 'activemq-broker', ACTIVEMQ),
      coordinates('org.apache.activemq', 'activemq-stomp', ACTIVEMQ),
      // Statistics and advisories reach STOMP only as JSON.
      coordinates('com.thoughtworks.xstream', 'xstream', '1.4.21'),
      coordinates('org.codehaus.jettison', 'jettison', '1.5.4'),
      coordinates('org.slf4j', 'slf4j-nop', '2.0.17'),
    ],
  },
});

/** Real Camel does not speak the sandbox's STOMP, so loose routes get an ActiveMQ that keeps nothing on disk. */
export async function startEmbeddedBroker(onOutput: (text: string) => void): Promise<EmbeddedBroker> {
  const folder = join(cacheFolder(), 'embedded-broker');
  await mkdir(join(folder, 'src/main/java'), { recursive: true, mode: 0o700 });
  await writeFile(join(folder, 'pom.xml'), POM);
  await writeFile(join(folder, 'src/main/java/EmbeddedBroker.java'), source);
  let printed = '';
  let onReady: (match: RegExpExecArray) => void = () => undefined;
  const ready = new Promise<RegExpExecArray>((resolve) => (onReady = resolve));
  const command = `mvn -B -q compile ${EXEC_PLUGIN}:java -Dexec.mainClass=EmbeddedBroker`;
  const tree = new ProcessTree(command, folder, process.env, (text) => {
    onOutput(text);
    printed = (printed + text).slice(-1000);
    const match = READY.exec(printed);
    if (match) onReady(match);
  });
  const failed = tree.ended.then(() => Promise.reject(new Error('The embedded ActiveMQ did not start.')));
  const addresses = Promise.race([ready, failed]).then(([, openWire = '', stomp = '']) => ({ openWire, stomp }));
  return { tree, addresses };
}
