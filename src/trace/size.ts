import type { MessageSnapshot, TracedHeader, TracedValue } from './events';

/** The parts of a map or a list take about so many times the room of its text. */
const PARTS_FACTOR = 6;

const sizeOf = ({ text, parts }: TracedValue): number => (parts ? text.length * PARTS_FACTOR : text.length);

function addedTo(last: readonly TracedHeader[] | undefined, headers: readonly TracedHeader[] | undefined): number {
  if (!headers || headers === last) return 0;
  let added = 0;
  for (let at = 0; at < headers.length; at++) {
    const header = headers[at] as TracedHeader;
    if (header !== last?.[at]) added += header[0].length + sizeOf(header[1]);
  }
  return added;
}

/** In characters. Messages share the parts that have not changed, and those count once. */
export function sizeBeyond(last: MessageSnapshot | undefined, message: MessageSnapshot): number {
  return (
    (message.body === last?.body ? 0 : sizeOf(message.body)) +
    addedTo(last?.headers, message.headers) +
    addedTo(last?.properties, message.properties) +
    addedTo(last?.variables, message.variables)
  );
}
