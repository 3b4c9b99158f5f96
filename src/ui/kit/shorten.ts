const MAX_END = 24;

/** The last part of a path, an address or a class name, which tells it from its neighbours. Empty for other text. */
export function tellingEnd(text: string): string {
  if (/\s/.test(text)) return '';
  const last = /[^/:]*[/:]?(:\d+)?$/.exec(text)?.[0] ?? '';
  const parts = last.split('.');
  // A class keeps its method, and a file its extension.
  while (parts.length > 2 && parts.join('.').length > MAX_END) parts.shift();
  if (parts.length === 2 && /^[a-z].*\.[A-Z]/.test(parts.join('.'))) parts.shift();
  const end = parts.join('.');
  return end === text ? '' : end;
}

/** At most `length` characters, with the telling end kept. */
export function clipped(text: string, length: number): string {
  const room = Math.floor(length) - 1;
  if (text.length <= length) return text;
  const end = tellingEnd(text);
  if (end.length >= room) return `…${end.slice(0, room - 1)}…`;
  return `${text.slice(0, room - end.length)}…${end}`;
}
