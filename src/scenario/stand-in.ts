import type { StandIn } from '../project/settings';
import { changesIn, changesBetween } from '../trace/changes';
import type { TracedValue } from '../trace/events';
import type { HopRecord } from '../trace/records';

/** Those whose stand-in gives the body. In a condition or a header, it gives a value that no trace has. */
const GIVES_BODY = /^(bean|process|to|toD|inOut|inOnly|transform|setBody|script|marshal|unmarshal)$/;
const WRITTEN_BARE = /^(Integer|Long|Short|Double|Float|Boolean)$/;
/** Camel's own notes of where a message went. */
const BOOKKEEPING = /^Camel(ToEndpoint|Correlation.*|Exception.*|Failure.*)$/;

export const canStandIn = ({ kind, after }: HopRecord): boolean => after !== undefined && GIVES_BODY.test(kind);

/** An object becomes a map of its fields. */
function literalOf({ type, text, form }: TracedValue): string {
  if (type === 'null') return 'null';
  if (form === 'object') return `JSON.parse(${JSON.stringify(text)})`;
  return WRITTEN_BARE.test(type) && /^(true|false|-?\d{1,15}(\.\d+)?)$/.test(text) ? text : JSON.stringify(text);
}

function assignments(scope: 'headers' | 'properties' | 'variables', { before, after }: HopRecord): string[] {
  const changes = changesIn(before[scope], after?.[scope]).filter(({ name }) => !BOOKKEEPING.test(name));
  return changes.map(({ name, after: value }) => {
    const entry = `${scope}[${JSON.stringify(name)}]`;
    return value ? `${entry} = ${literalOf(value)};` : `delete ${entry};`;
  });
}

/** What a step did to one message, as what it does to every message. A secret stays masked. */
export function standInOf(hop: HopRecord): StandIn {
  const { before, after, error } = hop;
  if (!after) throw new Error('That step has not ended yet.');
  if (error) return { exception: error.type, reply: error.message };
  const { body } = after;
  const hasNewBody = changesBetween(before, after).body;
  if (hasNewBody && (body.cut ?? (body.form === 'unread' || body.form === 'hex')))
    throw new Error('The trace does not have the whole of that body as text, so no stand-in can give it.');
  const lines = (['headers', 'properties', 'variables'] as const).flatMap((scope) => assignments(scope, hop));
  const isText = literalOf(body).startsWith('"');
  if (lines.length === 0 && (isText || !hasNewBody)) return hasNewBody ? { reply: body.text } : {};
  return { script: [...lines, ...(hasNewBody ? [`return ${literalOf(body)};`] : [])].join('\n') };
}
