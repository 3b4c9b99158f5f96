import { localZone, type TimeZone } from './time-zone';

/** `wall` shows the zone's clock in its UTC fields. */
type Field = (wall: Date, width: number, offset: number) => string;

const DAY = 86_400_000;
const MONTHS = 'January February March April May June July August September October November December'.split(' ');
const WEEKDAYS = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ');

const pad = (value: number, width: number): string => String(value).padStart(width, '0');
const named = (name: string | undefined, width: number): string => name?.slice(0, width > 3 ? undefined : 3) ?? '';
const numeric =
  (read: (wall: Date) => number): Field =>
  (wall, width) =>
    pad(read(wall), width);

const year = (wall: Date, width: number): string => pad(wall.getUTCFullYear() % (width === 2 ? 100 : Infinity), width);
const month: Field = (wall, width) =>
  width < 3 ? pad(wall.getUTCMonth() + 1, width) : named(MONTHS[wall.getUTCMonth()], width);
const dayOfYear = (wall: Date): number => Math.floor((wall.getTime() - Date.UTC(wall.getUTCFullYear(), 0)) / DAY) + 1;
/** In the US locale, a week belongs to the year of its Saturday. */
const saturdayOf = (wall: Date): Date => new Date(wall.getTime() + (6 - wall.getUTCDay()) * DAY);

function signed(offset: number, separator: string): string {
  const minutes = Math.abs(offset);
  return `${offset < 0 ? '-' : '+'}${pad(Math.floor(minutes / 60), 2)}${separator}${pad(minutes % 60, 2)}`;
}

const fields: Readonly<Record<string, Field>> = {
  G: () => 'AD',
  y: year,
  Y: (wall, width) => year(saturdayOf(wall), width),
  M: month,
  L: month,
  w: numeric((wall) => Math.ceil(dayOfYear(saturdayOf(wall)) / 7)),
  W: numeric((wall) => Math.ceil((wall.getUTCDate() + 6 - wall.getUTCDay()) / 7)),
  D: numeric(dayOfYear),
  d: numeric((wall) => wall.getUTCDate()),
  F: numeric((wall) => Math.ceil(wall.getUTCDate() / 7)),
  E: (wall, width) => named(WEEKDAYS[wall.getUTCDay()], width),
  u: numeric((wall) => wall.getUTCDay() || 7),
  a: (wall) => (wall.getUTCHours() < 12 ? 'AM' : 'PM'),
  H: numeric((wall) => wall.getUTCHours()),
  k: numeric((wall) => wall.getUTCHours() || 24),
  K: numeric((wall) => wall.getUTCHours() % 12),
  h: numeric((wall) => wall.getUTCHours() % 12 || 12),
  m: numeric((wall) => wall.getUTCMinutes()),
  s: numeric((wall) => wall.getUTCSeconds()),
  S: numeric((wall) => wall.getUTCMilliseconds()),
  Z: (_wall, _width, offset) => signed(offset, ''),
  X: (_wall, width, offset) => (offset === 0 ? 'Z' : signed(offset, width > 2 ? ':' : '').slice(0, width > 1 ? 6 : 3)),
};

type Part = (wall: Date, offset: number, date: Date) => string;

function partFor([token, quoted, letter = '']: RegExpMatchArray, zone: TimeZone): Part | undefined {
  const field = fields[letter];
  if (field && !token.startsWith('XXXX')) return (wall, offset) => field(wall, token.length, offset);
  if (letter === 'z' && zone.name)
    return (_wall, _offset, date) => zone.name?.(date, token.length > 3 ? 'long' : 'short') ?? '';
  if (letter || token === "'") return undefined;
  const text = (quoted ?? token).replaceAll("''", "'");
  return () => text;
}

/** Java's SimpleDateFormat in the US locale. Undefined where Java refuses the pattern, or the zone has no name. */
export function dateFormatter(pattern: string, zone: TimeZone = localZone): ((date: Date) => string) | undefined {
  const parts = [...pattern.matchAll(/''|'((?:[^']|'')*)'|([a-zA-Z])\2*|[^]/g)].map((token) => partFor(token, zone));
  if (!parts.every((part) => part !== undefined)) return undefined;
  return (date) => {
    const offset = zone.offset(date);
    const wall = new Date(date.getTime() + offset * 60_000);
    return parts.map((part) => part(wall, offset, date)).join('');
  };
}
