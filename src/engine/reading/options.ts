import { slipOf } from '../../model/names';
import { isProperties, listOf, plainText, type PropertyValue } from '../../model/node';
import { CompileError, invalid, unsupported } from '../findings';

const MILLISECONDS = [86_400_000, 3_600_000, 60_000, 1000, 1];

/** Camel's durations: `1500`, `30s`, `1h30m`. */
export function parseDuration(text: string): number | undefined {
  if (/^-?\d+$/.test(text)) return Number(text);
  const parts = text && /^(?:(\d+)d)?(?:(\d+)h)?(?:(\d+)m(?!s))?(?:(\d+)s)?(?:(\d+)ms)?$/.exec(text);
  return parts ? MILLISECONDS.reduce((sum, unit, at) => sum + unit * Number(parts[at + 1] ?? 0), 0) : undefined;
}

/** The options of one step, expression or endpoint. It remembers what was read, so that none is ignored in silence. */
export class Options {
  readonly #values = new Map<string, { name: string; value: PropertyValue }>();
  readonly #groups: Options[] = [];
  readonly #withoutEffect: string[] = [];
  readonly #unread = new Set<string>();
  /** Every name that was asked for, given or not. */
  readonly #asked: string[] = [];
  readonly #defaults = new Set<string>();

  constructor(
    private readonly owner: string,
    entries: Iterable<readonly [string, PropertyValue]>,
    /** Those of a component. Each end of a route heeds only some, so one that is not read is no reason to refuse. */
    defaults: readonly (readonly [string, string])[] = [],
  ) {
    const given = [...entries];
    for (const [name] of defaults) this.#defaults.add(name.toLowerCase());
    for (const [name] of given) this.#defaults.delete(name.toLowerCase());
    for (const [name, value] of [...defaults, ...given]) {
      this.#values.set(name.toLowerCase(), { name, value });
      this.#unread.add(name.toLowerCase());
    }
  }

  get names(): string[] {
    return [...this.#values.values()].map(({ name }) => name);
  }

  /** What the user should hear of the options that `ignore` has met. */
  get note(): string | undefined {
    const names = [this, ...this.#groups].flatMap((options) => options.#withoutEffect);
    return names.length > 0 ? `No effect in Signalbox, and kept for Camel: ${names.join(', ')}.` : undefined;
  }

  text(name: string): string | undefined {
    const value = this.#read(name);
    return typeof value === 'object' ? JSON.stringify(value) : value;
  }

  /** As it is written, for a setting that is more than a text. */
  value(name: string): PropertyValue | undefined {
    return this.#read(name);
  }

  texts(name: string): string[] {
    return listOf(this.#read(name)).map(plainText);
  }

  list(name: string): Options[] {
    const groups = listOf(this.#read(name)).map(
      (item) => new Options(name, isProperties(item) ? Object.entries(item) : []),
    );
    for (const group of groups) group.take(['id']);
    this.#groups.push(...groups);
    return groups;
  }

  group(name: string): Options | undefined {
    return this.list(name)[0];
  }

  required(name: string): string {
    const value = this.text(name);
    if (!value) throw invalid(`${this.owner} needs a ${name}.`);
    return value;
  }

  boolean(name: string): boolean | undefined {
    const value = this.choice(name, ['true', 'false']);
    return value === undefined ? undefined : value === 'true';
  }

  integer(name: string): number | undefined {
    return this.#parsed(name, 'a whole number', (text) => (/^[-+]?\d+$/.test(text) ? Number(text) : undefined));
  }

  number(name: string): number | undefined {
    return this.#parsed(name, 'a number', (text) =>
      text === '' || Number.isNaN(Number(text)) ? undefined : Number(text),
    );
  }

  duration(name: string): number | undefined {
    return this.#parsed(name, 'a duration such as 500 or 30s', parseDuration);
  }

  choice<const T extends string>(name: string, choices: readonly T[]): T | undefined {
    return this.#parsed(name, choices.join(' or '), (text) =>
      choices.find((choice) => choice.toLowerCase() === text.toLowerCase()),
    );
  }

  /** Marks the names as read, and returns those that were given. */
  take(names: readonly string[]): string[] {
    return names.filter((name) => this.#read(name) !== undefined);
  }

  /** For options that set up a JVM, and change nothing that a route can see. */
  ignore(...names: readonly string[]): void {
    this.#withoutEffect.push(...this.take(names));
  }

  /** Whether only the component gives it. */
  isDefault(name: string): boolean {
    return this.#defaults.has(name.toLowerCase());
  }

  rejectUnread(): void {
    for (const group of this.#groups) group.rejectUnread();
    this.ignore(...this.names.filter((name) => this.isDefault(name) && this.#unread.has(name.toLowerCase())));
    const names = [...this.#unread].map((key) => this.#values.get(key)?.name ?? key);
    const [first] = names;
    if (first === undefined) return;
    const meant = slipOf(first, this.#asked);
    if (meant !== undefined)
      throw new CompileError('unsupported', `${this.owner} has no option "${first}". Did you mean "${meant}"?`);
    throw unsupported(`${this.owner} with the option ${names.map((name) => `"${name}"`).join(', ')}`);
  }

  #read(name: string): PropertyValue | undefined {
    if (this.#unread.size > 0) this.#asked.push(name);
    this.#unread.delete(name.toLowerCase());
    return this.#values.get(name.toLowerCase())?.value;
  }

  #parsed<T>(name: string, expected: string, parse: (text: string) => T | undefined): T | undefined {
    const text = this.text(name);
    const value = text === undefined ? undefined : parse(text.trim());
    if (text !== undefined && value === undefined)
      throw invalid(`${name} must be ${expected}, not "${text}".`, 'option-type');
    return value;
  }
}
