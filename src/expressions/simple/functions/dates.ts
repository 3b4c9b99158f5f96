import { CamelError } from '../../../values/camel-error';
import { tryConvert } from '../../../values/convert';
import { dateFormatter } from '../../../values/date-format';
import { timeZoneNamed, type TimeZone } from '../../../values/time-zone';
import type { Expression } from '../../expression';
import type { Scope } from '../ast';
import { readers } from '../scopes';
import { invalid, misread, unsupported } from '../spans';
import type { Call, Functions } from './call';

const UNITS: Readonly<Record<string, number>> = { d: 86_400_000, h: 3_600_000, m: 60_000, s: 1000, ms: 1, '': 1 };
const DURATION = /^(\d+|(\d+d)?(\d+h)?(\d+m)?(\d+s)?(\d+ms)?)$/;

/** The milliseconds of a row such as `+1h30m-5s`. */
function distanceOf(offsets: string, { inside }: Call): number {
  let distance = 0;
  for (const [, sign, duration = ''] of offsets.matchAll(/([-+])([^-+]+)/g)) {
    if (!DURATION.test(duration.trim())) throw unsupported(`the date offset ${duration}`, inside.offset);
    for (const [, count, unit = ''] of duration.matchAll(/(\d+)([a-z]*)/g))
      distance += (sign === '-' ? -1 : 1) * Number(count) * (UNITS[unit] ?? 0);
  }
  return distance;
}

function sourceOf(command: string, call: Call): Expression {
  const { offset } = call.inside;
  if (command === 'now' || command === 'millis') return () => new Date(call.environment.now());
  if (command === 'file' || command === 'exchangeCreated') throw unsupported(`\${date:${command}}`, offset);
  const [, scope, name = ''] = /^(header|variable|exchangeProperty)\.(.*)/s.exec(command) ?? [];
  if (!scope) throw invalid('A date is now, millis, header.name, variable.name or exchangeProperty.name.', offset);
  if (name.includes('.')) throw misread('In a date, Camel reads a name only from its last dot.', offset);
  return scope === 'header'
    ? ({ headers }) => headers.get(name)
    : (exchange) => readers[scope as Scope](exchange, name, call.environment);
}

function formatterOf(pattern: string, zone: TimeZone | undefined, { inside }: Call): (date: Date) => string {
  const format = dateFormatter(pattern, zone);
  if (format) return format;
  if (dateFormatter(pattern)) throw unsupported('the name of this time zone', inside.offset);
  throw invalid(`The date pattern ${pattern} has an unknown letter or an open quote.`, inside.offset);
}

function date(call: Call, moment: string, pattern: string, zone?: TimeZone): Expression {
  const command = moment.replace(/[-+].*/s, '').trim();
  const [source, distance] = [sourceOf(command, call), distanceOf(moment, call)];
  const format = pattern ? formatterOf(pattern, zone, call) : undefined;
  return (exchange) => {
    const start = tryConvert(source(exchange), 'java.util.Date');
    const result = new Date(start instanceof Date ? start.getTime() + distance : NaN);
    if (Number.isNaN(result.getTime()))
      throw new CamelError('java.lang.IllegalArgumentException', `${moment} gives no Date or Long.`);
    return format?.(result) ?? (command === 'millis' ? BigInt(result.getTime()) : result);
  };
}

export const dateFunctions: Functions = {
  'date:'(call) {
    const [moment = '', ...pattern] = call.word(call.inside).split(':');
    return date(call, moment, pattern.join(':'));
  },
  'date-with-timezone:'(call) {
    const [moment = '', id = '', ...pattern] = call.word(call.inside).split(':');
    if (pattern.length === 0) throw invalid('Write ${date-with-timezone:now:zone:pattern}.', call.name.offset);
    const zone = timeZoneNamed(id);
    if (!zone) throw unsupported(`the time zone "${id}"`, call.inside.offset);
    return date(call, moment, pattern.join(':'), zone);
  },
};
