import type { Command } from 'commander';
import { watchedDestination } from '../engine/watched';
import { watch } from '../messaging/admin/watch';
import type { ReceivedMessage } from '../messaging/jms-message';
import { toText } from '../values/convert';
import { toBase64, toJson } from '../values/json';
import { CommandFailure } from './failure';
import { connectionsFor, withBrokerOptions, type BrokerOptions } from './options';
import { untilStopped } from './signals';

/** Past this much unread output, messages are left out, so that a slow reader does not hold up the broker. */
const MAX_UNREAD = 16_000_000;

function jsonLine({
  destination,
  messageId,
  correlationId,
  replyTo,
  type,
  timestamp,
  expiration,
  priority,
  persistent,
  properties,
  body,
}: ReceivedMessage): string {
  const content =
    typeof body === 'string'
      ? { bodyType: 'text', body }
      : body instanceof Uint8Array
        ? { bodyType: 'bytes', body: toBase64(body) }
        : { bodyType: 'map', body: toJson(body) };
  return JSON.stringify({
    destination: destination.toString(),
    messageId,
    correlationId,
    replyTo: replyTo?.toString(),
    type,
    timestamp,
    expiration,
    priority,
    persistent,
    headers: Object.fromEntries(properties),
    ...content,
  });
}

function textLine({ destination, correlationId, replyTo, body }: ReceivedMessage): string {
  const facts = [
    correlationId !== undefined && `id=${correlationId}`,
    replyTo && `replyTo=${replyTo.toString()}`,
  ].filter(Boolean);
  const line = [
    new Date().toISOString(),
    destination.toString(),
    ...facts,
    body instanceof Uint8Array ? `(${String(body.length)} bytes)` : toText(body),
  ].join(' ');
  // A message must not steer the terminal.
  return line.replace(/\p{Cc}/gu, (character) => `\\x${character.charCodeAt(0).toString(16).padStart(2, '0')}`);
}

async function watchTraffic(uri: string, options: BrokerOptions & { json?: true }): Promise<void> {
  const destination = watchedDestination(uri);
  const connections = connectionsFor(options, {});
  let leftOut = 0;
  const print = (message: ReceivedMessage): void => {
    if (process.stdout.writableLength > MAX_UNREAD) return void leftOut++;
    if (leftOut > 0)
      console.error(`signalbox: ${String(leftOut)} messages were left out, because the output was not read.`);
    leftOut = 0;
    process.stdout.write(`${(options.json ? jsonLine : textLine)(message)}\n`);
  };
  try {
    const watching = await watch(await connections.connectionTo(undefined), destination, print, (text) =>
      console.error(`signalbox: ${text}`),
    );
    const advice = [watching.advice?.text, watching.advice?.snippet].filter(Boolean).join('\n');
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
  withBrokerOptions(program.command('watch'))
    .description('print traffic without consuming it, one message a line')
    .argument('<uri>', 'a Camel endpoint; jms:queue:> is every queue')
    .option('--json', 'print each message as JSON')
    .addHelpText('after', "\nExample:\n  signalbox watch 'jms:queue:orders.>' --json")
    .action(watchTraffic);
}
