import type { Breakpoint } from '../engine/running/debugger';
import { Destination } from '../messaging/destination';
import type { NodeId } from '../model/node';
import type { MessageSnapshot, TracedHeader, TracedValue } from '../trace/events';
import { traceValue } from '../trace/snapshot';
import { tryConvert } from '../values/convert';
import type { Value } from '../values/value';
import type { WorkerApi } from './protocol';
import { current, debug, requireRunning } from './running';

/** Text becomes a value of the type that it had, where it reads as one. */
function valueOf({ type, text }: TracedValue): Value {
  if (type === 'null' && text === '') return null;
  if (/^ActiveMQ(Temp)?(Queue|Topic)$/.test(type)) return Destination.parse(text);
  return tryConvert(text, type === 'byte[]' ? type : `java.lang.${type}`) ?? text;
}

const entriesOf = (traced: readonly TracedHeader[] = []): [string, Value][] =>
  traced.map(([name, value]) => [name, valueOf(value)]);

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
  change(stop, scope, name, value) {
    const exchange = debug.exchangeAt(stop);
    if (scope === 'body') exchange.body = value ? valueOf(value) : null;
    else if (value) exchange[scope].set(name, valueOf(value));
    else exchange[scope].delete(name);
    debug.publish();
  },
  runFrom(node, pattern, { body, headers, properties, variables }: MessageSnapshot) {
    const engine = requireRunning().engineOf(node);
    void engine.runFrom(node, pattern, {
      body: valueOf(body),
      headers: entriesOf(headers),
      properties: entriesOf(properties),
      variables: entriesOf(variables),
    });
  },
};
