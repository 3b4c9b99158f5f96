// CSV as Commons CSV reads and writes it. JavaScript's libraries quote otherwise, and lack most of its options.

import { CamelError } from '../../values/camel-error';
import { isNumber, toText } from '../../values/convert';
import { javaTrim, isBlank } from '../../values/java-text';
import type { Present, Value } from '../../values/value';

export interface CsvFormat {
  readonly delimiter: string;
  readonly quote: string | undefined;
  readonly escape: string | undefined;
  readonly commentMarker: string | undefined;
  readonly nullString: string | undefined;
  readonly quoteMode: 'ALL' | 'ALL_NON_NULL' | 'MINIMAL' | 'NON_NUMERIC' | 'NONE' | undefined;
  readonly recordSeparator: string;
  readonly ignoresEmptyLines: boolean;
  readonly ignoresSurroundingSpaces: boolean;
  readonly trims: boolean;
  readonly hasTrailingDelimiter: boolean;
}

export type CsvRecord = (string | null)[];

const CONTROLS: Readonly<Record<string, string>> = { r: '\r', n: '\n', t: '\t', b: '\b', f: '\f' };
const isBreak = (character: string): boolean => character === '\n' || character === '\r';

class CsvReader {
  #at = 0;

  constructor(
    private readonly text: string,
    private readonly format: CsvFormat,
  ) {}

  *records(): Generator<CsvRecord> {
    while (this.#at < this.text.length) {
      if (this.#next === this.format.commentMarker) this.#skipLine();
      else if (this.format.ignoresEmptyLines && isBreak(this.#next)) this.#skipLine();
      else {
        const record = this.#record();
        // Only a trailing delimiter leaves a record without cells, and the parser takes that for the end.
        if (record.length === 0) return;
        yield record;
      }
    }
  }

  get #next(): string {
    return this.text.charAt(this.#at);
  }

  get #isAtEndOfCell(): boolean {
    return this.#next === '' || this.#next === this.format.delimiter || isBreak(this.#next);
  }

  #skipLine(): void {
    while (this.#next !== '' && !isBreak(this.#next)) this.#at++;
    this.#at += this.text.startsWith('\r\n', this.#at) ? 2 : 1;
  }

  #record(): CsvRecord {
    const cells = [this.#cell()];
    while (this.#next === this.format.delimiter) {
      this.#at++;
      cells.push(this.#cell());
    }
    this.#skipLine();
    if (this.format.hasTrailingDelimiter && cells.at(-1)?.text === '') cells.pop();
    return cells.map(({ text, isQuoted }) => this.#valueOf(text, isQuoted));
  }

  #valueOf(text: string, isQuoted: boolean): string | null {
    const { nullString, quoteMode } = this.format;
    const quotesAllText = quoteMode === 'ALL_NON_NULL' || quoteMode === 'NON_NUMERIC';
    if (text === nullString) return quotesAllText && isQuoted ? text : null;
    return quotesAllText && nullString === undefined && text === '' && !isQuoted ? null : text;
  }

  #cell(): { text: string; isQuoted: boolean } {
    const { quote, ignoresSurroundingSpaces, trims } = this.format;
    if (ignoresSurroundingSpaces) this.#skipSpaces();
    const isQuoted = this.#next === quote;
    const text = isQuoted ? this.#quoted() : this.#bare();
    return { text: trims ? javaTrim(text) : text, isQuoted };
  }

  #skipSpaces(): void {
    while (!this.#isAtEndOfCell && isBlank(this.#next)) this.#at++;
  }

  #bare(): string {
    let text = '';
    while (!this.#isAtEndOfCell) text += this.#character();
    return this.format.ignoresSurroundingSpaces ? text.trimEnd() : text;
  }

  #quoted(): string {
    const { quote = '' } = this.format;
    let text = '';
    for (this.#at++; this.#next !== quote || this.text[this.#at + 1] === quote;) {
      if (this.#next === '') this.#fail('a quote is never closed');
      if (this.#next === quote) this.#at++;
      text += this.#character();
    }
    this.#at++;
    this.#skipSpaces();
    return this.#isAtEndOfCell ? text : this.#fail('text follows a closing quote');
  }

  #character(): string {
    const { escape, delimiter, quote, commentMarker } = this.format;
    const character = this.text.charAt(this.#at++);
    if (character !== escape || character === quote) return character;
    const escaped = this.text.charAt(this.#at++);
    if (escaped === '') this.#fail('it ends in an escape');
    const isSpecial = [escape, delimiter, quote, commentMarker, ...Object.values(CONTROLS)].includes(escaped);
    return CONTROLS[escaped] ?? (isSpecial ? escaped : character + escaped);
  }

  #fail(cause: string): never {
    const line = this.text.slice(0, this.#at).split('\n').length;
    throw new CamelError('org.apache.commons.csv.CSVException', `This is not CSV: in line ${String(line)}, ${cause}.`);
  }
}

/** Commons CSV reads a heading at once, and the other records through an iterator, which wraps their failures. */
export function readCsv(text: string, format: CsvFormat, hasHeading: boolean): CsvRecord[] {
  const records: CsvRecord[] = [];
  try {
    for (const record of new CsvReader(text, format).records()) records.push(record);
    return records;
  } catch (error) {
    if (!(error instanceof CamelError) || (hasHeading && records.length === 0)) throw error;
    throw error.inside('java.io.UncheckedIOException');
  }
}

function needsQuotes(value: Present, text: string, isFirst: boolean, format: CsvFormat): boolean {
  const { quoteMode = 'MINIMAL', delimiter, quote = '', escape = quote } = format;
  if (quoteMode === 'NON_NUMERIC') return !isNumber(value);
  if (quoteMode !== 'MINIMAL') return true;
  if (text === '') return isFirst;
  const hasAwkwardEnd = text.charAt(0) <= '#' || text.slice(-1) <= ' ';
  return hasAwkwardEnd || ['\r', '\n', delimiter, quote, escape].some((special) => text.includes(special));
}

function withEscapes(text: string, { escape, delimiter }: CsvFormat): string {
  if (escape === undefined) return text;
  const doubled = text.replaceAll(escape, () => escape + escape).replaceAll(delimiter, () => escape + delimiter);
  return doubled.replaceAll('\n', () => `${escape}n`).replaceAll('\r', () => `${escape}r`);
}

function cellText(value: Value, isFirst: boolean, format: CsvFormat): string {
  const { quote, escape = quote, quoteMode, nullString } = format;
  if (value === null)
    return nullString !== undefined && quoteMode === 'ALL' && quote ? quote + nullString + quote : (nullString ?? '');
  const text = format.trims ? javaTrim(toText(value)) : toText(value);
  if (quote === undefined || escape === undefined || quoteMode === 'NONE') return withEscapes(text, format);
  if (!needsQuotes(value, text, isFirst, format)) return text;
  return quote + text.replace(/[^]/g, (one) => (one === quote || one === escape ? escape + one : one)) + quote;
}

export function csvLine(cells: readonly Value[], format: CsvFormat): string {
  const texts = cells.map((cell, at) => cellText(cell, at === 0, format));
  return texts.join(format.delimiter) + (format.hasTrailingDelimiter ? format.delimiter : '') + format.recordSeparator;
}
