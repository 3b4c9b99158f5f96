import { startActiveMq } from './activemq';
import { startStockArtemis } from './artemis';
import { startRabbitMq } from './rabbitmq';
import { runToEnd, signalbox } from '../../src/testing/signalbox';
import { startWitness } from './witness';

// Each broker as its makers ship it, with its own client as the witness. `inventory` asks the broker itself.

async function jolokia(address: string, request: object) {
  const headers = { authorization: `Basic ${btoa('admin:admin')}`, origin: new URL(address).origin };
  const response = await fetch(`${address}/`, { method: 'POST', headers, body: JSON.stringify(request) });
  return (await response.json()).value;
}

function withClients(broker, witness, login: string, inventory: () => Promise<string[]>) {
  const env = { SIGNALBOX_LOGIN: login, SIGNALBOX_PASSCODE: login };
  const commandLine = (args: string[]) => [...args, '--broker', broker.url, '--management', broker.management];
  return {
    ...broker,
    witness,
    env,
    settings: { login, passcode: login, management: broker.management },
    inventory: async () => (await inventory()).sort(),
    run: (...args: string[]) => runToEnd(commandLine(args), undefined, env),
    start: (...args: string[]) => signalbox(commandLine(args), undefined, env),
    stop: () => witness.stop().then(broker.stop),
  };
}

export async function stockClassic(options = {}) {
  const broker = await startActiveMq({ jolokia: {}, hasDiskStore: true, ...options });
  const witness = await startWitness('activemq', broker.openWireUrl, 'admin', 'admin');
  const mbean = 'org.apache.activemq:type=Broker,brokerName=*,destinationType=*,destinationName=*';
  // It makes an advisory topic for whatever any client does.
  const inventory = async () =>
    (await jolokia(broker.management, { type: 'search', mbean })).filter(
      (name) => !name.includes('ActiveMQ.Advisory.'),
    );
  return withClients(broker, witness, 'admin', inventory);
}

export async function stockArtemis() {
  const broker = await startStockArtemis();
  const witness = await startWitness('artemis', broker.nativeUrl, 'admin', 'admin');
  const mbean = 'org.apache.activemq.artemis:component=addresses,*';
  // It makes this address for the first management message of any client.
  const inventory = async () =>
    (await jolokia(broker.management, { type: 'search', mbean })).filter(
      (name) => !name.includes('"activemq.management"'),
    );
  return withClients(broker, witness, 'admin', inventory);
}

export async function stockRabbit() {
  const broker = await startRabbitMq();
  const witness = await startWitness('rabbitmq', `amqp://127.0.0.1:${broker.amqpPort}`, 'guest', 'guest');
  const inventory = async () => [
    ...(await broker.api('GET', 'exchanges')).map(({ name }) => name),
    ...(await broker.api('GET', 'bindings')).map(({ source, routing_key, destination }) =>
      [source, routing_key, destination].join(),
    ),
    ...(await broker.api('GET', 'vhosts')).map(({ name, tracing, description }) => [name, tracing, description].join()),
  ];
  return withClients(broker, witness, 'guest', inventory);
}
