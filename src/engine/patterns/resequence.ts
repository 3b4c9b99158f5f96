import { CamelError } from '../../values/camel-error';
import { isNumber, toText } from '../../values/convert';
import type { Value } from '../../values/value';
import type { Exchange } from '../running/exchange';
import type { Pattern } from './pattern';

interface Waiting {
  readonly key: Value;
  readonly exchange: Exchange;
  isDue?: boolean;
  cancel?: () => void;
}

function compare({ key: a }: Waiting, { key: b }: Waiting): number {
  const [left, right] = [toText(a) ?? '', toText(b) ?? ''];
  return isNumber(a) && isNumber(b) ? Number(left) - Number(right) : Number(left > right) - Number(left < right);
}

export const resequence: Pattern = (step) => {
  const { options, runtime, node, scope } = step;
  const [steps, keyOf] = [step.steps(), step.expression()];
  const stream = options.group('streamConfig');
  const config = stream ?? options.group('batchConfig');
  const timeout = config?.duration(stream ? 'timeout' : 'batchTimeout') ?? 1000;
  const capacity = config?.integer(stream ? 'capacity' : 'batchSize') ?? (stream ? 1000 : 100);
  const [allowsDuplicates, isReverse, ignoresInvalid, rejectsOld] = [
    'allowDuplicates',
    'reverse',
    'ignoreInvalidExchanges',
    'rejectOld',
  ].map((name) => config?.boolean(name));
  config?.ignore('deliveryAttemptInterval');

  const waiting: Waiting[] = [];
  let [sending, last, cancelBatch] = [
    Promise.resolve(),
    undefined as number | undefined,
    undefined as (() => void) | undefined,
  ];
  const send = (ready: readonly Waiting[]): void => {
    for (const { exchange, cancel } of ready) {
      cancel?.();
      sending = sending.then(() => runtime.runCopy(exchange, node, scope.routeId, steps)).finally(runtime.hold());
    }
  };
  const flush = (): void => {
    cancelBatch?.();
    cancelBatch = undefined;
    const ready = waiting.splice(0).sort(compare);
    send(isReverse ? ready.reverse() : ready);
  };
  const sendInOrder = (): void => {
    for (
      let first;
      (first = waiting[0]) && (first.isDue === true || Number(first.key) - 1 === last || waiting.length >= capacity);
    ) {
      last = Number(first.key);
      send(waiting.splice(0, 1));
    }
  };
  runtime.onDrain.push(flush);

  return (exchange) => {
    const value = keyOf(exchange);
    if (value === null || (stream && !/^-?\d+$/.test(toText(value)))) {
      if (ignoresInvalid) return undefined;
      throw new CamelError('org.apache.camel.CamelExchangeException', 'The message has no place in the sequence.');
    }
    const item: Waiting = { key: stream ? Number(toText(value)) : value, exchange: exchange.detached() };
    if (rejectsOld && last !== undefined && Number(item.key) < last)
      throw new CamelError(
        'org.apache.camel.processor.resequencer.MessageRejectedException',
        'A later message has already gone on.',
      );
    if (!allowsDuplicates && waiting.some((other) => compare(other, item) === 0)) return undefined;
    waiting.push(item);
    if (stream) {
      item.cancel = runtime.clock.after(timeout, () => ((item.isDue = true), sendInOrder()));
      waiting.sort(compare);
      sendInOrder();
    } else if (waiting.length >= capacity) flush();
    else cancelBatch ??= runtime.clock.after(timeout, flush);
    return undefined;
  };
};
