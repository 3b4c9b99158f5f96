import type { AgentChannel } from '../../targets/jvm/agent-link';
import { invite } from './invitation';
import { runJdkTool } from './jdk';

const CALL_MS = 15_000;
/** It only loads the agent and ends. */
const QUICK_START = ['-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC', '-XX:-UsePerfData'];

/** Loads the agent into a running JVM. Attacher.java proves that it is one, before any signal is sent. */
export async function attachTo(pid: number): Promise<AgentChannel> {
  let onAgent: (channel: AgentChannel) => void = () => undefined;
  const called = new Promise<AgentChannel>((resolve) => (onAgent = resolve));
  const invitation = await invite(onAgent);
  let timer: NodeJS.Timeout | undefined;
  const silence = (): Promise<never> =>
    new Promise((_, reject) => {
      const reason = `The agent in the JVM ${String(pid)} did not call back. In a container, use "signalbox agent".`;
      timer = setTimeout(() => reject(new Error(reason)), CALL_MS).unref();
    });
  try {
    const loaded = runJdkTool('java', [...QUICK_START, '-jar', invitation.jar, String(pid), invitation.options]);
    return await Promise.race([called, loaded.then(silence)]);
  } finally {
    clearTimeout(timer);
    await invitation.withdraw();
  }
}
