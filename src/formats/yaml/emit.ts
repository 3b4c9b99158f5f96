import { isList, type PropertyValue } from '../../model/node';

/** How a file lays itself out, so that new lines look like the old ones. */
export interface Style {
  readonly indent: number;
  /** How far a list's dashes stand to the right of its key. */
  readonly listIndent: number;
  readonly newline: string;
}

export type Quoting = 'plain' | 'single' | 'double';

/** By the parser's names for them. */
export const quotings: Readonly<Record<string, Quoting>> = { QUOTE_SINGLE: 'single', QUOTE_DOUBLE: 'double' };

export function styleOf(text: string): Style {
  const depthOf = (pattern: RegExp): number | undefined => {
    const [, outer, inner] = pattern.exec(text) ?? [];
    return outer === undefined || inner === undefined ? undefined : inner.length - outer.length;
  };
  const indent = depthOf(/^((?: *- +| *))(?:route|from):[ \t]*\r?\n( +)\w/m) ?? 2;
  const listIndent = depthOf(/^( *)steps:[ \t]*\r?\n( *)- /m) ?? indent;
  return {
    indent: indent > 0 ? indent : 2,
    listIndent: Math.max(listIndent, 0),
    newline: /\r?\n/.exec(text)?.[0] ?? '\n',
  };
}

// What YAML cannot hold outside double quotes, line feed and tab aside.
const UNPRINTABLE = /[^\t\n\x20-\x7e\xa0-\u2027\u202a-\ud7ff\ue000-\ufefe\uff00-\ufffd\u{10000}-\u{10ffff}]/u;

function canBePlain(text: string, inFlow: boolean): boolean {
  if (/^(|~|null|Null|NULL|<<|---.*|\.\.\..*)$/.test(text) || (inFlow && /[[\]{},:]/.test(text))) return false;
  return !/^[\s,[\]{}#&*!|>'"%@`]|^[-?:](\s|$)|:(\s|$)|\s#|\s$|\t/.test(text);
}

/** One line, in the preferred quoting where that can hold the text. */
export function scalar(text: string, preferred: Quoting = 'plain', inFlow = false): string {
  if (!text.includes('\n') && !UNPRINTABLE.test(text)) {
    if (preferred === 'plain' && canBePlain(text, inFlow)) return text;
    if (preferred === 'single' || (preferred === 'plain' && /["\\]/.test(text)))
      return `'${text.replaceAll("'", "''")}'`;
  }
  const escape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return JSON.stringify(text).replace(new RegExp(UNPRINTABLE, 'gu'), escape);
}

/** A `|` block: its header, then its lines, not yet indented. Undefined for text that one would not give back. */
export function literal(text: string): string[] | undefined {
  if (UNPRINTABLE.test(text) || /^\s|[ \t\n]\n$|[ \t]$|^$/.test(text)) return undefined;
  return text.endsWith('\n') ? ['|', ...text.slice(0, -1).split('\n')] : ['|-', ...text.split('\n')];
}

export function flow(value: PropertyValue): string {
  if (typeof value === 'string') return scalar(value, 'plain', true);
  if (isList(value)) return `[${value.map(flow).join(', ')}]`;
  return Object.keys(value).length > 0 ? `{ ${Object.entries(value).map(flowPair).join(', ')} }` : '{}';
}

export function flowPair([key, value]: readonly [string, PropertyValue]): string {
  return `${flow(key)}: ${flow(value)}`;
}

export function indented(lines: readonly string[], columns: number): string[] {
  const spaces = ' '.repeat(columns);
  return lines.map((line) => line && spaces + line);
}

/** Writes values as block YAML, in lines that start at column 0. */
export class BlockEmitter {
  constructor(
    private readonly style: Style,
    private readonly useLiterals: boolean,
  ) {}

  /** What follows a key's colon: the rest of that line, then the lines below it. */
  value(value: PropertyValue): string[] {
    if (typeof value === 'string') {
      const [header, ...lines] = (this.useLiterals && value.includes('\n') && literal(value)) || [scalar(value)];
      return [` ${header ?? ''}`, ...indented(lines, this.style.indent)];
    }
    if (Object.keys(value).length === 0) return [` ${flow(value)}`];
    if (isList(value))
      return [
        '',
        ...indented(
          value.flatMap((item) => this.item(item)),
          this.style.listIndent,
        ),
      ];
    return [
      '',
      ...indented(
        Object.entries(value).flatMap(([key, inner]) => this.pair(key, inner)),
        this.style.indent,
      ),
    ];
  }

  pair(key: string, value: PropertyValue): string[] {
    const [rest = '', ...below] = this.value(value);
    return [`${scalar(key)}:${rest}`, ...below];
  }

  item(value: PropertyValue): string[] {
    if (typeof value === 'string') return [`- ${scalar(value)}`];
    if (isList(value) || Object.keys(value).length === 0) return [`- ${flow(value)}`];
    const [first = '', ...rest] = Object.entries(value).flatMap(([key, inner]) => this.pair(key, inner));
    return [`- ${first}`, ...indented(rest, 2)];
  }
}
