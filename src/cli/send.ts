import type { Command } from 'commander';
import { Engine } from '../engine/engine';
import { toText } from '../values/convert';
import type { Header } from '../values/header-map';
import { CommandFailure } from './failure';
import { addPair, connectionsFor, withBrokerOptions, type BrokerOptions } from './options';
import { OpenProject } from './project';

interface SendOptions extends BrokerOptions {
  readonly body: string;
  readonly header?: readonly Header[];
  readonly request?: true;
}

async function send(uri: string, options: SendOptions): Promise<void> {
  const { project } = await OpenProject.open([]);
  const { placeholders, settings } = project.contextOf(['']);
  const connections = connectionsFor(options, settings);
  const engine = await Engine.create([], {
    placeholders,
    settings,
    connectionTo: connections.connectionTo,
    onLog: (_level, _logger, text) => console.error(`signalbox: ${text}`),
  });
  try {
    const pattern = options.request ? 'InOut' : 'InOnly';
    const { failure, body } = await engine.send({ uri, pattern, body: options.body, headers: options.header ?? [] });
    if (failure) throw new CommandFailure(`signalbox: ${failure.message}`);
    if (options.request) process.stdout.write(body instanceof Uint8Array ? body : `${toText(body) ?? ''}\n`);
  } finally {
    await engine.stop(0);
    await connections.close();
  }
}

export function addSend(program: Command): void {
  withBrokerOptions(program.command('send'))
    .description('send one message')
    .argument('<uri>', 'a Camel endpoint, such as jms:queue:orders')
    .requiredOption('--body <text>', "the message's body")
    .option('--header <name=value>', 'a header; may be repeated', addPair)
    .option('--request', 'wait for the reply and print its body')
    .addHelpText(
      'after',
      "\nExample:\n  signalbox send 'jms:queue:greetings?requestTimeout=5s' --body Ada --header language=fr --request",
    )
    .action(send);
}
