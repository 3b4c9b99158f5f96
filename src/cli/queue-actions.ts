import { createInterface } from 'node:readline';
import { matchesWords } from '../expressions/wildcards';
import { changeMessages, describeOutcome, requireChangeable, type Change } from '../messaging/admin/changes';
import { SideEffect, type Advice, type Browsed } from '../messaging/admin/management/management';
import { noSuchQueue } from '../messaging/admin/management/stored';
import { browse, listQueues, MAX_BROWSED, queueNamed, selectorFor } from '../messaging/admin/queues';
import type { BrokerConnection } from '../messaging/broker-connection';
import type { StoredMessage } from '../messaging/jms-message';
import { CommandFailure } from './failure';
import { asJson, asLine, printable } from './message-lines';
import { connectionsFor, type BrokerOptions } from './options';

export type Action = 'list' | 'browse' | 'move' | 'replay' | 'purge';

export interface QueueOptions extends BrokerOptions {
  readonly to?: string;
  readonly selector?: string;
  readonly id?: readonly string[];
  readonly limit?: number;
  readonly json?: true;
  readonly yes?: true;
}

type Confirm = (question: string) => Promise<void>;

const VERBS = { move: 'Move', replay: 'Replay', purge: 'Purge' };

const tell = (text: string): void => console.error(`signalbox: ${printable(text)}`);
const tellAdvice = (advice: Advice | undefined): void => advice && tell(advice.text);
const printJson = (value: unknown): void => console.log(JSON.stringify(value, undefined, 2));

/** Its function fails unless the answer is yes. */
function asker({ yes }: QueueOptions): { confirm: Confirm; close: () => void } {
  if (yes) return { confirm: () => Promise.resolve(), close: () => undefined };
  const input = createInterface({ input: process.stdin });
  const lines: AsyncIterator<string, undefined> = input[Symbol.asyncIterator]();
  const confirm: Confirm = async (question) => {
    process.stderr.write(`${printable(question)} [y/N] `);
    const { value: answer = '' } = await lines.next();
    if (!/^y(es)?$/i.test(answer.trim()))
      throw new CommandFailure('\nsignalbox: That was not done. In a script, add --yes.');
  };
  return { confirm, close: () => input.close() };
}

async function list(connection: BrokerConnection, pattern: string, options: QueueOptions): Promise<void> {
  const listing = await listQueues(connection);
  if (listing.isHidden) throw new CommandFailure(`signalbox: ${listing.advice?.text ?? ''}`);
  const queues = listing.queues.filter(({ name }) => matchesWords(pattern, name, '>'));
  tellAdvice(listing.advice);
  if (options.json) return printJson(queues);
  const column = (count: number | string | undefined): string => String(count ?? '?').padStart(9);
  console.log(`${column('Depth')} ${column('Consumers')}  Queue`);
  for (const { name, depth, consumers } of queues)
    console.log(`${column(depth)} ${column(consumers)}  ${printable(name)}`);
}

async function browseAsking(
  connection: BrokerConnection,
  queue: string,
  count: number,
  confirm: Confirm,
): Promise<Browsed> {
  try {
    return await browse(connection, queue, count);
  } catch (error) {
    if (!(error instanceof SideEffect)) throw error;
    await confirm(`${error.message} Look all the same?`);
    return browse(connection, queue, count, true);
  }
}

/** The messages that the options choose. It says when it has not seen the whole queue. */
async function chosenIn(
  connection: BrokerConnection,
  queue: string,
  options: QueueOptions,
  confirm: Confirm,
): Promise<StoredMessage[]> {
  const { selector, id: ids, limit = MAX_BROWSED } = options;
  const selects = selector === undefined ? undefined : selectorFor(selector);
  const { messages, advice } = await browseAsking(connection, queue, limit, confirm);
  tellAdvice(advice);
  const listing = await listQueues(connection);
  const info = listing.queues.find(({ name }) => name === queue);
  if (!info && !listing.isHidden && messages.length === 0) throw noSuchQueue(queue, listing);
  const { depth = messages.length < limit ? 0 : 'perhaps more' } = info ?? {};
  if (typeof depth === 'string' || depth > messages.length)
    tell(`Looked at ${String(messages.length)} of ${String(depth)} in ${queue}.`);
  const missing = ids?.find((id) => !messages.some(({ messageId }) => messageId === id));
  if (missing !== undefined)
    throw new CommandFailure(`signalbox: No message with the id ${printable(missing)} waits in ${queue}.`);
  return messages.filter((message) => (ids?.includes(message.messageId) ?? true) && (selects?.(message) ?? true));
}

async function show(
  connection: BrokerConnection,
  queue: string,
  options: QueueOptions,
  confirm: Confirm,
): Promise<void> {
  const messages = await chosenIn(connection, queue, options, confirm);
  if (options.json) printJson(messages.map(asJson));
  else for (const message of messages) console.log(asLine(message.messageId, message));
}

function targetOf(action: keyof typeof VERBS, { to = '' }: QueueOptions): { to: Change['to']; fate: string } {
  if (action === 'purge') return { to: 'nowhere', fate: 'They are deleted for good.' };
  if (action === 'replay') return { to: 'origin', fate: 'They go back to the queues where they died.' };
  return { to: { queue: queueNamed(to) }, fate: `They go to ${queueNamed(to)}.` };
}

async function change(
  connection: BrokerConnection,
  action: keyof typeof VERBS,
  from: string,
  options: QueueOptions,
  confirm: Confirm,
): Promise<void> {
  const { to, fate } = targetOf(action, options);
  const { queues } = await requireChangeable(connection, from);
  const isNew = typeof to === 'object' && !queues.some(({ name }) => name === to.queue);
  const chosen = await chosenIn(connection, from, options, confirm);
  const messages = chosen.map(({ messageId, origin }) => ({ messageId, origin: origin?.toString() }));
  const question = `${VERBS[action]} ${String(messages.length)} of the messages in ${from}, on ${connection.url.host}? ${fate}`;
  if (messages.length > 0) await confirm(isNew ? `${question} That queue is new.` : question);
  const onProgress = (done: number): void => {
    if (done < messages.length && done % 1000 === 0) tell(`${String(done)} done…`);
  };
  const outcome =
    messages.length > 0 ? await changeMessages(connection, { from, messages, to }, onProgress) : { done: 0, left: [] };
  if (options.json) printJson(outcome);
  else console.log(printable(describeOutcome(VERBS[action], outcome)));
  if (outcome.left.length > 0) process.exitCode = 1;
}

export async function perform(action: Action, queue: string | undefined, options: QueueOptions): Promise<void> {
  const connections = connectionsFor(options, {});
  const { confirm, close } = asker(options);
  try {
    const connection = await connections.connectionTo(undefined);
    if (action === 'list') await list(connection, queue ?? '>', options);
    else if (action === 'browse') await show(connection, queueNamed(queue ?? ''), options, confirm);
    else await change(connection, action, queueNamed(queue ?? ''), options, confirm);
  } finally {
    close();
    await connections.close();
  }
}
