import { javaTypeOf, toText } from '../../values/convert';
import type { Header } from '../../values/header-map';
import type { Exchange } from '../running/exchange';
import { invalid, unsupported } from '../findings';
import type { Options } from '../reading/options';
import type { Component } from './component';

export const LOG_LEVELS = ['TRACE', 'DEBUG', 'INFO', 'WARN', 'ERROR', 'OFF'] as const;

const DEFAULT_MAX_CHARS = 10_000;

function sorted(entries: Iterable<Header>): string {
  const pairs = [...entries].sort(([a], [b]) => (a < b ? -1 : 1));
  return `{${pairs.map(([name, value]) => `${name}=${toText(value) ?? 'null'}`).join(', ')}}`;
}

function formatterFor(options: Options): (exchange: Exchange) => string {
  const multiline = options.boolean('multiline') ?? false;
  const plain = options.boolean('plain') ?? false;
  const maxChars = options.integer('maxChars') ?? DEFAULT_MAX_CHARS;
  const oneLineBody = options.boolean('skipBodyLineSeparator') ?? true;
  const bodyOf = ({ body }: Exchange): string => toText(body) ?? '[Body is null]';

  const showsAll = options.boolean('showAll');
  options.ignore('showStackTrace', 'showFiles', 'marker');
  if (options.boolean('showStreams')) options.ignore('showStreams');
  if (options.boolean('showCachedStreams') === false) options.ignore('showCachedStreams');
  for (const option of ['logMask', 'showAllProperties'])
    if (options.boolean(option)) throw unsupported(`log with the option "${option}"`);
  const parts: [option: string, shownByDefault: boolean, label: string, text: (exchange: Exchange) => string][] = [
    ['showExchangeId', false, 'Id', ({ id }) => id],
    ['showRouteId', false, 'RouteId', ({ routeId }) => routeId ?? ''],
    ['showExchangePattern', false, 'ExchangePattern', ({ pattern }) => pattern],
    ['showProperties', false, 'Properties', ({ properties }) => sorted(properties)],
    ['showHeaders', false, 'Headers', ({ headers }) => sorted(headers)],
    [
      'showBodyType',
      true,
      'BodyType',
      ({ body }) => (body === null ? 'null' : javaTypeOf(body).replace('java.lang.', '')),
    ],
    ['showBody', true, 'Body', (exchange) => (oneLineBody ? bodyOf(exchange).replaceAll('\n', '') : bodyOf(exchange))],
  ];
  // Camel shows the pattern too, until any option of the format differs from its default.
  const differing = parts.filter(([option, byDefault]) => (options.boolean(option) ?? byDefault) !== byDefault);
  const showsCaught = options.boolean('showCaughtException') ?? showsAll;
  options.boolean('showException');
  const untouched =
    differing.length === 0 && !showsAll && !showsCaught && !multiline && oneLineBody && maxChars === DEFAULT_MAX_CHARS;
  const shown = parts.filter(
    ([option, byDefault]) =>
      (showsAll === true && option !== 'showRouteId') ||
      (options.boolean(option) ?? byDefault) ||
      (untouched && option === 'showExchangePattern'),
  );
  const clip = (text: string): string =>
    maxChars > 0 && text.length > maxChars ? `${text.slice(0, maxChars)}...` : text;

  return (exchange) => {
    if (plain) return bodyOf(exchange);
    const fields = shown.map(([, , label, text]) => `${label}: ${text(exchange)}`);
    const { exception } = exchange;
    if (showsCaught && exception)
      fields.push(`CaughtExceptionType: ${exception.javaType}`, `CaughtExceptionMessage: ${exception.message}`);
    const inner = multiline
      ? `\n${fields.map((field) => `${clip(`  ${field}`)}\n`).join('')}`
      : clip(`, ${fields.join(', ')}`).slice(2);
    return `Exchange[${inner}]`;
  };
}

export const log: Component = {
  producer({ path: logger, options, runtime }) {
    if (!logger) throw invalid('log needs a name, as in log:orders.');
    const level = options.choice('level', LOG_LEVELS) ?? 'INFO';
    const groupSize = options.integer('groupSize');
    const format = formatterFor(options);
    let count = 0;
    if (groupSize)
      return (exchange) =>
        void (
          ++count % groupSize === 0 &&
          level !== 'OFF' &&
          runtime.log(exchange, level, logger, `Received: ${String(count)} messages so far.`)
        );
    return (exchange) => {
      if (level !== 'OFF') runtime.log(exchange, level, logger, format(exchange));
      return undefined;
    };
  },
};
