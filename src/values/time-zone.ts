export interface TimeZone {
  /** Minutes ahead of UTC at that moment. */
  offset(date: Date): number;
  /** Absent where Java's names for the zone are not known. */
  name?(date: Date, style: 'short' | 'long'): string;
}

function nameIn(timeZone: string | undefined, date: Date, timeZoneName: 'short' | 'long'): string {
  const parts = new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName }).formatToParts(date);
  return parts.find(({ type }) => type === 'timeZoneName')?.value ?? '';
}

export const localZone: TimeZone = {
  offset: (date) => -date.getTimezoneOffset(),
  name: (date, style) => nameIn(undefined, date, style),
};

function offsetIn(text: string): number | undefined {
  const match = /^GMT(?:([-+])([01]?\d|2[0-3])(?::?([0-5]\d))?)?$/.exec(text);
  if (!match) return undefined;
  return (match[1] === '-' ? -1 : 1) * (Number(match[2] ?? 0) * 60 + Number(match[3] ?? 0));
}

/** `UTC`, `GMT+8` or `Europe/Oslo`. Undefined for any other id, because Java and JavaScript read those differently. */
export function timeZoneNamed(id: string): TimeZone | undefined {
  if (id === 'UTC') return { offset: () => 0, name: (date, style) => nameIn(id, date, style) };
  const fixed = offsetIn(id);
  if (fixed !== undefined) return { offset: () => fixed };
  if (!/^[A-Z]\w+\/[A-Z]/.test(id)) return undefined;
  try {
    const format = new Intl.DateTimeFormat('en-US', { timeZone: id, timeZoneName: 'longOffset' });
    return { offset: (date) => offsetIn(/GMT([-+]\d\d:\d\d)?/.exec(format.format(date))?.[0] ?? '') ?? 0 };
  } catch {
    return undefined;
  }
}
