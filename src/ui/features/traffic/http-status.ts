import type { Shown } from '../../../trace/conversation';
import type { MessageSnapshot } from '../../../trace/events';
import { headerOf } from '../../../trace/failures';
import type { ExchangeRecord, HopRecord } from '../../../trace/records';

const SERVING = /^(rest|platform-http|servlet|jetty|undertow|netty4?-http):/;
const SENDING = /^(to|toD|inOut|enrich|recipientList|routingSlip)$/;
const CALLING = /^(https?4?|rest|undertow|netty4?-http|vertx-http):/;

function codeIn(message: MessageSnapshot | undefined): number | undefined {
  const code = Number(message && headerOf(message, 'CamelHttpResponseCode')?.text);
  return code >= 100 ? code : undefined;
}

/** As Camel answers where the route names no status. */
function answeredWith({ result, error }: ExchangeRecord): number | undefined {
  if (!result) return undefined;
  const named = codeIn(result) ?? (error ? 500 : 200);
  return named === 200 && result.body.text === '' ? 204 : named;
}

/** A call that got no answer leaves the status of an earlier one in the message. */
function receivedBy({ after, error }: HopRecord): number | undefined {
  if (!error) return codeIn(after);
  return Number(/statusCode: (\d+)/.exec(error.message)?.[1]) || undefined;
}

/** The label of a step may be an expression or a placeholder. */
function callsHttp({ kind, label, after, encloses }: HopRecord): boolean {
  const endpoint = after?.properties?.find(([name]) => name === 'CamelToEndpoint')?.[1].text;
  return SENDING.test(kind) && !encloses && CALLING.test(label.includes('{') ? (endpoint ?? label) : label);
}

/** Of an exchange that serves an HTTP request, or a step that makes one. */
export function httpStatusOf(record: Shown): number | undefined {
  if (record.type === 'exchange') return SERVING.test(record.endpoint) ? answeredWith(record) : undefined;
  return record.type === 'hop' && callsHttp(record) ? receivedBy(record) : undefined;
}
