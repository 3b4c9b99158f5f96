import { titleOf } from '../../../catalog/describe';
import { changesBetween } from '../../../trace/changes';
import type { Shown } from '../../../trace/conversation';
import type { MessageSnapshot, TracedError } from '../../../trace/events';
import type { HopRecord } from '../../../trace/records';
import { httpStatusOf } from './http-status';

const textsOf = ({ body, headers }: MessageSnapshot): string[] => [
  body.text,
  ...headers.flatMap(([name, { text }]) => [name, text]),
];

const ofError = (error: TracedError | undefined): string[] => (error ? [error.type, error.message] : []);

/** A step is found by what it has put into the message, and not by all that passed it. */
function textsOfHop({ kind, label, before, after = before, encloses, error }: HopRecord): string[] {
  const { body, headers } = changesBetween(before, encloses ? before : after);
  const changed = headers.flatMap(({ name, after: value }) => [name, value?.text ?? '']);
  return [`${titleOf(kind)} ${label}`, body ? after.body.text : '', ...changed, ...ofError(error)];
}

function searchedIn(record: Shown): string[] {
  switch (record.type) {
    case 'exchange':
      return [record.route ?? '', record.endpoint, ...textsOf(record.message), ...ofError(record.error)];
    case 'hop':
      return textsOfHop(record);
    case 'request':
      return [record.destination, record.correlationId, record.message.body.text, record.reply?.body.text ?? ''];
    case 'part':
      return [record.message.body.text];
    case 'log':
      return [record.level, record.text];
  }
}

/** Whether a row itself has the words, in any case. */
export function matcherOf(query: string): (record: Shown) => boolean {
  const words = query.trim();
  if (words === '') return () => true;
  const pattern = new RegExp(words.replace(/[^\w\s]/g, '\\$&'), 'i');
  return (record) => searchedIn(record).some((text) => pattern.test(text)) || httpStatusOf(record) === Number(words);
}
