import { javaArguments } from './maven';
import { startProcess } from '../../src/testing/process';

/** A broker's own Java client. It shares no code with Signalbox, and sees types that STOMP does not. */
export async function startWitness(kind: string, url: string, login: string, password: string) {
  const client = startProcess('java', [...javaArguments('witness', 'Witness'), kind, url, login, password]);
  const [, port] = await client.waitFor(/witness on (\d+)\n/);
  const order = async (...words: unknown[]) => {
    const response = await fetch(`http://127.0.0.1:${port}/`, { method: 'POST', body: words.join('\n') });
    const text = await response.text();
    if (!response.ok) throw new Error(text);
    return text === '' ? [] : text.split('\n');
  };
  // After a move, ActiveMQ Classic may give a consumer only its first page.
  const drain = async (queue: string): Promise<string[]> => {
    const lines = await order('drain', queue);
    return lines.length >= 200 ? [...lines, ...(await drain(queue))] : lines;
  };
  return {
    storeEveryKind: (queue: string) => order('storeEveryKind', queue),
    fill: (queue: string, from: number, to: number) => order('fill', queue, from, to),
    refuseAll: (queue: string) => order('refuseAll', queue),
    drain,
    /** Drains a queue that `fill` filled. */
    numbersIn: async (queue: string) => (await drain(queue)).map((line) => parseInt(line)),
    stop: () => client.stop(),
  };
}
