type Field = (date: Date, width: number) => string;

const pad = (value: number, width: number): string => String(value).padStart(width, '0');
const named = (date: Date, options: Intl.DateTimeFormatOptions): string => date.toLocaleString('en-US', options);

function offsetOf(date: Date, separator: string): string {
  const minutes = -date.getTimezoneOffset();
  return `${minutes < 0 ? '-' : '+'}${pad(Math.floor(Math.abs(minutes) / 60), 2)}${separator}${pad(Math.abs(minutes) % 60, 2)}`;
}

const fields: Readonly<Record<string, Field>> = {
  y: (date, width) => pad(width === 2 ? date.getFullYear() % 100 : date.getFullYear(), width),
  M: (date, width) =>
    width < 3 ? pad(date.getMonth() + 1, width) : named(date, { month: width > 3 ? 'long' : 'short' }),
  d: (date, width) => pad(date.getDate(), width),
  E: (date, width) => named(date, { weekday: width > 3 ? 'long' : 'short' }),
  a: (date) => (date.getHours() < 12 ? 'AM' : 'PM'),
  H: (date, width) => pad(date.getHours(), width),
  h: (date, width) => pad(date.getHours() % 12 || 12, width),
  m: (date, width) => pad(date.getMinutes(), width),
  s: (date, width) => pad(date.getSeconds(), width),
  S: (date, width) => pad(date.getMilliseconds(), width),
  z: (date) => named(date, { timeZoneName: 'short' }).split(' ').at(-1) ?? '',
  Z: (date) => offsetOf(date, ''),
  X: (date, width) =>
    date.getTimezoneOffset() === 0 ? 'Z' : offsetOf(date, width > 2 ? ':' : '').slice(0, width > 1 ? 6 : 3),
};

/** Java's SimpleDateFormat, in local time. Undefined where the pattern has a letter that is not known here. */
export function dateFormatter(pattern: string): ((date: Date) => string) | undefined {
  const parts: ((date: Date) => string)[] = [];
  for (const [token, quoted, letter] of pattern.matchAll(/'((?:[^']|'')*)'|([a-zA-Z])\2*|[^]/g)) {
    const field = letter === undefined ? undefined : fields[letter];
    if (letter !== undefined && !field) return undefined;
    const text = quoted === undefined ? token : quoted.replaceAll("''", "'") || "'";
    parts.push(field ? (date) => field(date, token.length) : () => text);
  }
  return (date) => parts.map((part) => part(date)).join('');
}
