import { InvalidArgumentError, type Command } from 'commander';
import type { AgentChannel } from '../targets/jvm/agent-link';
import { CommandFailure } from './failure';
import { parsePort } from './options';
import { untilStopped } from './signals';

interface AttachOptions {
  readonly json?: boolean;
  readonly tunnel?: number;
}

function parsePid(text: string): number {
  if (!/^[1-9]\d{0,9}$/.test(text)) throw new InvalidArgumentError('A process id is a number above 0.');
  return Number(text);
}

async function list(isJson: boolean): Promise<void> {
  const { listJvms } = await import('../server/jvm/processes');
  const jvms = await listJvms();
  if (isJson) return console.log(JSON.stringify(jvms));
  if (jvms.length === 0) console.error('No Camel JVM of yours is running.');
  for (const { pid, name, camel, folder } of jvms) {
    const line = [String(pid), name, camel && `Camel ${camel}`, folder].filter(Boolean).join('  ');
    console.log(line.replace(/\p{Cc}/gu, ' '));
  }
}

async function channelTo(pid: number | undefined, port: number | undefined): Promise<AgentChannel> {
  if (port === undefined) return (await import('../server/jvm/attach')).attachTo(pid ?? 0);
  const token = process.env.SIGNALBOX_AGENT_TOKEN;
  if (pid !== undefined) throw new CommandFailure('signalbox: Name a process or a --tunnel, and not both.');
  if (!token)
    throw new CommandFailure('signalbox: Put the token that "signalbox agent" printed in SIGNALBOX_AGENT_TOKEN.');
  return (await import('../server/jvm/agent-socket')).reachAgent(port, token);
}

async function attach(pid: number | undefined, { json = false, tunnel: port }: AttachOptions): Promise<void> {
  if (pid === undefined && port === undefined) return list(json);
  const [channel, { printingTarget, TRACE_ONLY }] = await Promise.all([channelTo(pid, port), import('./following')]);
  let isAnnounced = false;
  const jvm = printingTarget(json, () => isAnnounced).add(channel, TRACE_ONLY);
  await jvm.joined;
  const camel = jvm.contexts[0]?.camel ?? '';
  const routes = jvm.placement.routes.map(({ id }) => id);
  const count = routes.length === 1 ? '1 route' : `${String(routes.length)} routes`;
  const facts = { event: 'attached', pid: Number(jvm.pid), name: jvm.name, camel, routes };
  console.log(json ? JSON.stringify(facts) : `attached to ${jvm.pid}: ${jvm.name}, Camel ${camel}, ${count}`);
  isAnnounced = true;
  await untilStopped(jvm.left);
  if (jvm.status === 'gone') console.error('The JVM has ended, or the way to it has closed.');
  jvm.link.close();
}

export function addAttach(program: Command): void {
  program
    .command('attach')
    .description("list your running Camel JVMs, or print each step of one's routes")
    .argument('[pid]', 'the JVM to trace, until stopped', parsePid)
    .option('--tunnel <port>', 'where a tunnel to the agent of a JVM elsewhere ends on this machine', parsePort)
    .option('--json', 'the list as JSON, or one JSON object a line')
    .addHelpText(
      'after',
      '\nWith --tunnel, the token comes from SIGNALBOX_AGENT_TOKEN.\n\nExample:\n  signalbox attach 4711',
    )
    .action(attach);
}
