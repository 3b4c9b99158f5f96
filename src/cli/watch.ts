import type { Command } from 'commander';
import { watchedDestination } from '../engine/watched';
import type { StoredMessage } from '../messaging/jms-message';
import { CommandFailure } from './failure';
import { asJson, asLine } from './message-lines';
import { connectionsFor, withBrokerOptions, withManagementOption, type BrokerOptions } from './options';
import { untilStopped } from './signals';

type WatchOptions = BrokerOptions & { readonly json?: true; readonly yes?: true };

/** Past this much unread output, messages are left out, so that a slow reader does not hold up the broker. */
const MAX_UNREAD = 16_000_000;

function printer(asText: (message: StoredMessage) => string): (message: StoredMessage) => void {
  let leftOut = 0;
  return (message) => {
    if (process.stdout.writableLength > MAX_UNREAD) return void leftOut++;
    if (leftOut > 0)
      console.error(`signalbox: ${String(leftOut)} messages were left out, because the output was not read.`);
    leftOut = 0;
    process.stdout.write(`${asText(message)}\n`);
  };
}

const jsonLine = (message: StoredMessage): string => JSON.stringify(asJson(message));

const textLine = (message: StoredMessage): string =>
  asLine(`${new Date().toISOString()} ${message.destination.toString()}`, message);

async function watchTraffic(uri: string, options: WatchOptions): Promise<void> {
  const { watch } = await import('../messaging/admin/watch');
  const destination = watchedDestination(uri);
  const connections = connectionsFor(options, {});
  const print = printer(options.json ? jsonLine : textLine);
  const onGap = (text: string): void => console.error(`signalbox: ${text}`);
  try {
    const connection = await connections.connectionTo(undefined);
    const watching = await watch(connection, destination, print, { onGap, isAllowed: options.yes ?? false });
    const offer = watching.sideEffect && `${watching.sideEffect} Add --yes to allow that.`;
    const advice = [watching.advice?.text, watching.advice?.snippet, offer].filter(Boolean).join('\n');
    if (watching.mode === 'none') throw new CommandFailure(`signalbox: ${advice}`);
    const stopped = untilStopped();
    console.error(`signalbox: Watching ${destination.toString()}. ${advice}`.trim());
    await stopped;
    await watching.stop();
  } finally {
    await connections.close();
  }
}

export function addWatch(program: Command): void {
  withManagementOption(withBrokerOptions(program.command('watch')))
    .description('print traffic without consuming it, one message a line')
    .argument('<uri>', 'a Camel endpoint; jms:queue:> is every queue')
    .option('--json', 'print each message as JSON')
    .option('--yes', 'allow the side effect that it names, for a better look')
    .addHelpText('after', "\nExample:\n  signalbox watch 'jms:queue:orders.>' --json")
    .action(watchTraffic);
}
