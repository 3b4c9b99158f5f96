import { mkdir, writeFile } from 'node:fs/promises';
import { basename, dirname } from 'node:path';
import type { Command } from 'commander';
import { AGENT_PORT } from '../api/jvms';
import { CommandFailure } from './failure';
import { parsePort } from './options';

async function writeAgent({ out, port }: { out: string; port: number }): Promise<void> {
  if (port === 0) throw new CommandFailure('signalbox: A tunnel needs a port that is known beforehand, so not 0.');
  const { listeningAgent } = await import('../server/jvm/agent-jar');
  const { newToken } = await import('../server/jvm/invitation');
  const token = newToken();
  const jar = await listeningAgent(port, token);
  await mkdir(dirname(out), { recursive: true });
  await writeFile(out, jar, { mode: 0o600 });
  const name = basename(out);
  console.log(`Wrote ${out}. It holds its token, so keep it as you would a password.
Token: ${token}

On the other machine:  java -javaagent:${name} -jar app.jar
  or with no restart:  java -jar ${name} PID
Open a tunnel:         ssh -L ${String(port)}:127.0.0.1:${String(port)} HOST
Then attach in the designer, or:  SIGNALBOX_AGENT_TOKEN=… signalbox attach --tunnel ${String(port)}`);
}

export function addAgent(program: Command): void {
  program
    .command('agent')
    .description("write the agent's jar, for a JVM elsewhere")
    .requiredOption('--out <file>', 'where the jar goes')
    .option('--port <number>', "on that machine's loopback", parsePort, AGENT_PORT)
    .addHelpText('after', '\nExample:\n  signalbox agent --out signalbox-agent.jar')
    .action(writeAgent);
}
