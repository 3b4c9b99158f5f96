import { Argument, InvalidArgumentError, type Command } from 'commander';
import { withBrokerOptions, withManagementOption } from './options';
import type { Action, QueueOptions } from './queue-actions';

const ACTIONS: readonly Action[] = ['list', 'browse', 'move', 'replay', 'purge'];

function parseLimit(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError('Write a number of messages, such as 100.');
  return Number(text);
}

function mistakeIn(
  action: Action,
  queue: string | undefined,
  { to, selector, id, limit }: QueueOptions,
): string | undefined {
  if (action === 'move' && to === undefined) return 'queue move needs --to QUEUE';
  if (action !== 'move' && to !== undefined) return '--to is for queue move';
  if (action !== 'list') return queue === undefined ? `queue ${action} needs the name of a queue` : undefined;
  return (selector ?? id ?? limit) === undefined ? undefined : 'queue list takes no --selector, --id or --limit';
}

async function act(action: Action, queue: string | undefined, options: QueueOptions, command: Command): Promise<void> {
  const mistake = mistakeIn(action, queue, options);
  if (mistake) command.error(`error: ${mistake}`);
  const { perform } = await import('./queue-actions');
  await perform(action, queue, options);
}

export function addQueue(program: Command): void {
  withManagementOption(withBrokerOptions(program.command('queue')))
    .description('list queues, look into one, or have the broker move, replay or delete its messages')
    .addArgument(new Argument('<action>').choices(ACTIONS))
    .argument('[queue]', 'its name; list takes wildcards')
    .option('--to <queue>', 'where move takes the messages')
    .option('--selector <text>', 'only the messages that this JMS selector matches')
    .option(
      '--id <id>',
      'only the message with this id; may be repeated',
      (id: string, ids: readonly string[] = []) => [...ids, id],
    )
    .option('--limit <number>', 'look only at so many from the head of the queue', parseLimit)
    .option('--json', 'print the result as JSON')
    .option('--yes', 'do not ask first')
    .addHelpText(
      'after',
      "\nExample:\n  signalbox queue move DLQ --to parked --selector 'amount > 100' --management http://localhost:8161",
    )
    .action(act);
}
