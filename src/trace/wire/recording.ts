import * as z from 'zod/mini';
import { masked } from '../../catalog/secrets';
import { fromBase64, toBase64 } from '../../values/json';
import type { SeenMessage } from './message';

// A recording is JSON Lines: a head, and then one message a line.

const FORMAT = 'signalbox-recording';
const VERSION = 1;
export const MAX_RECORDING_BYTES = 400_000_000;

const [text, maybeText] = [z.string(), z.optional(z.string())];
const line = z.object({
  at: z.number(),
  destination: text,
  messageId: text,
  correlationId: maybeText,
  replyTo: maybeText,
  origin: maybeText,
  type: maybeText,
  priority: z.number(),
  persistent: z.boolean(),
  redelivered: z.boolean(),
  timestamp: z.number(),
  expiration: z.number(),
  frame: z.array(z.tuple([text, text])),
  names: z.array(text),
  bodyType: z.enum(['text', 'bytes', 'map']),
  body: text,
  lacks: maybeText,
  types: z.optional(z.array(z.tuple([text, text]))),
});

/** Secrets in headers are masked. Bodies stay whole, so that they can be sent again. */
export function writeRecording(messages: readonly SeenMessage[]): string[] {
  const lines = messages.map((message) => ({
    ...message,
    frame: Object.entries(message.frame).map(([name, value]) => [name, masked(name, value)]),
    body: typeof message.body === 'string' ? message.body : toBase64(message.body),
  }));
  return [{ format: FORMAT, version: VERSION }, ...lines].map((entry) => `${JSON.stringify(entry)}\n`);
}

export function readRecording(content: string): SeenMessage[] {
  const [head = '', ...lines] = content.split(/\r?\n/);
  if (!head.includes(`"${FORMAT}"`)) throw new Error('This is not a Signalbox recording.');
  const version = /"version":\s*(\d+)/.exec(head)?.[1];
  if (version !== String(VERSION))
    throw new Error(
      `This recording has version ${version ?? '0'}, and this Signalbox reads version ${String(VERSION)}. Update Signalbox.`,
    );
  return lines.flatMap((written, at) => {
    if (written.trim() === '') return [];
    try {
      const message = line.parse(JSON.parse(written));
      return {
        ...message,
        frame: Object.fromEntries(message.frame),
        body: message.bodyType === 'bytes' ? fromBase64(message.body) : message.body,
      };
    } catch (cause) {
      throw new Error(`Line ${String(at + 2)} of the recording is damaged, or cut off.`, { cause });
    }
  });
}
