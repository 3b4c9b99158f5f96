import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { freePorts, startProcess, temporaryFolder } from '../../src/testing/process';

const server = join(process.env.RABBITMQ_BIN ?? '/usr/lib/rabbitmq/bin', 'rabbitmq-server');

/** Real RabbitMQ on loopback, with STOMP, Web STOMP and its management. It lets `guest` in without a login. */
export async function startRabbitMq() {
  if (!existsSync(server))
    throw new Error('The interop suite needs RabbitMQ: apt-get install rabbitmq-server, or set RABBITMQ_BIN');
  const [amqp, stomp, web, names, distribution, http] = await freePorts(6);
  const folder = temporaryFolder({
    enabled_plugins: '[rabbitmq_stomp,rabbitmq_web_stomp,rabbitmq_management].',
    'rabbitmq.conf': `listeners.tcp.1 = 127.0.0.1:${amqp}
stomp.listeners.tcp.1 = 127.0.0.1:${stomp}
web_stomp.tcp.ip = 127.0.0.1
web_stomp.tcp.port = ${web}
web_stomp.ws_frame = binary
management.tcp.ip = 127.0.0.1
management.tcp.port = ${http}
collect_statistics_interval = 500
disk_free_limit.absolute = 1MB
distribution.listener.interface = 127.0.0.1
`,
  });
  const paths = {
    CONF_ENV_FILE: 'none',
    CONFIG_FILE: 'rabbitmq.conf',
    ADVANCED_CONFIG_FILE: 'none.config',
    ENABLED_PLUGINS_FILE: 'enabled_plugins',
    MNESIA_BASE: 'data',
    LOG_BASE: 'log',
  };
  const env = {
    ...process.env,
    ...Object.fromEntries(Object.entries(paths).map(([name, path]) => [`RABBITMQ_${name}`, join(folder, path)])),
    HOME: folder,
    ERL_EPMD_ADDRESS: '127.0.0.1',
    ERL_EPMD_PORT: String(names),
    RABBITMQ_DIST_PORT: String(distribution),
    RABBITMQ_NODENAME: 'signalbox@localhost',
    RABBITMQ_SERVER_ADDITIONAL_ERL_ARGS:
      '+sbwt none +sbwtdcpu none +sbwtdio none -start_epmd false -kernel inet_dist_use_interface {127,0,0,1}',
  };
  const nameServer = startProcess('epmd', ['-address', '127.0.0.1', '-port', String(names)]);
  // In a group of its own, because the script starts the broker as another process.
  const broker = startProcess(server, [], { cwd: folder, env, detached: true });
  await broker.waitFor(/completed with \d+ plugins/);
  return {
    url: `stomp://127.0.0.1:${stomp}`,
    webSocketUrl: `ws://127.0.0.1:${web}/ws`,
    amqpPort: amqp,
    management: `http://127.0.0.1:${http}`,
    /** Calls its HTTP API, as a test's own way to set it up and look at it. */
    async api(method: string, path: string, body?: object) {
      const headers = { authorization: `Basic ${btoa('guest:guest')}`, 'content-type': 'application/json' };
      const response = await fetch(`http://127.0.0.1:${http}/api/${path}`, {
        method,
        headers,
        body: JSON.stringify(body),
      });
      const text = await response.text();
      if (!response.ok) throw new Error(`${method} ${path}: ${text}`);
      return text && JSON.parse(text);
    },
    stop: () => Promise.all([broker.stop(), nameServer.stop()]),
  };
}
