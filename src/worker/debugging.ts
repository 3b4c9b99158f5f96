import type { MessageParts } from '../engine/engine';
import type { Breakpoint } from '../engine/running/debugger';
import type { NodeId } from '../model/node';
import type { MessageSnapshot, TracedValue } from '../trace/events';
import { traceValue } from '../trace/snapshot';
import { messageOf, valueOf, XML_NODES, type XmlReader } from '../trace/values';
import type { WorkerApi } from './protocol';
import { current, debug, requireRunning } from './running';

const holdsXml = ({ type, parts = [] }: TracedValue): boolean =>
  XML_NODES.test(type) || parts.some(([, part]) => holdsXml(part));

function valuesIn({ body, headers, properties = [], variables = [] }: MessageSnapshot): TracedValue[] {
  return [body, ...[...headers, ...properties, ...variables].map(([, value]) => value)];
}

/** The XML library is loaded only for values that need it. */
async function xmlReaderFor(values: readonly TracedValue[]): Promise<XmlReader | undefined> {
  return values.some(holdsXml) ? (await import('../expressions/xml/document')).nodesIn : undefined;
}

async function partsOf(message: MessageSnapshot): Promise<MessageParts> {
  const readXml = await xmlReaderFor(valuesIn(message));
  return messageOf(message, (value) => valueOf(value, readXml));
}

export const debugging: Pick<WorkerApi, 'setBreakpoints' | 'resume' | 'evaluate' | 'change' | 'runFrom'> = {
  setBreakpoints(breakpoints, onExceptions) {
    const compiled = (node: NodeId, condition: string): Breakpoint['condition'] => {
      try {
        return condition.trim() === ''
          ? undefined
          : requireRunning().engineOf(node).condition({ language: 'simple', text: condition, options: {} });
      } catch {
        // It stops always, and the list says what is wrong with the condition.
        return undefined;
      }
    };
    current.onStarted = () =>
      void (debug.breakpoints = new Map(
        breakpoints.map(({ node, condition, hitCount }) => [node, { condition: compiled(node, condition), hitCount }]),
      ));
    current.onStarted();
    debug.breaksOnExceptions = onExceptions;
  },
  resume: (stop, how) => debug.resume(stop, how),
  evaluate(stop, text) {
    const engine = requireRunning().engineOf(current.stops.find(({ id }) => id === stop)?.node);
    const exchange = debug.exchangeAt(stop);
    const isCondition =
      /\}\s+(==|!=|[<>]=?|!?(contains|regex|in|is|range)|startsWith|endsWith)\s/.test(text) && !/\s\?\s/.test(text);
    const source = { language: 'simple', text, options: {} };
    return traceValue((isCondition ? engine.condition(source) : engine.expression(source))(exchange));
  },
  async change(stop, scope, name, traced) {
    const value = traced && valueOf(traced, await xmlReaderFor([traced]));
    const exchange = debug.exchangeAt(stop);
    if (scope === 'body') exchange.body = value ?? null;
    else if (value === undefined) exchange[scope].delete(name);
    else exchange[scope].set(name, value);
    debug.publish();
  },
  async runFrom({ node, pattern, message, wholes }) {
    const given = await Promise.all(wholes.map(async (whole) => [whole.node, await partsOf(whole.message)] as const));
    const parts = await partsOf(message);
    void requireRunning().engineOf(node).runFrom(node, pattern, parts, new Map(given));
  },
};
