import { locationBeside } from '../model/locations';
import { LineIndex, SourceError } from '../model/source';
import { Place } from './json';
import { offsetsIn, parseDocument, TooMuch } from './parse';

/** Gives the text of a file of the project. */
export type ReadText = (location: string) => string | undefined;

/** Its message begins with the file and the place. */
export class OpenApiError extends Error {
  constructor(
    message: string,
    /** The document may be sound, and it is Signalbox that does not read it. */
    readonly isLimit = false,
  ) {
    super(message);
  }
}

const MAX_FILES = 200;
/** In characters, of all that is taken from the documents, however often references repeat it. */
const MAX_TAKEN = 30_000_000;
const COST_OF_A_VALUE = 20;
const MAX_NOTES = 100;
const OUTSIDE = /^([a-z][\w+.-]*:|\/)/i;

export const shortened = (text: string): string => (text.length > 120 ? `${text.slice(0, 120)}…` : text);

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

function lineOf(file: string, lines: LineIndex, offset: number): string {
  const { line, column } = lines.positionAt(offset);
  return `${file}:${String(line)}:${String(column)}`;
}

/** An OpenAPI file and those that it refers to. Nothing is read but through `read`. */
export class Documents {
  readonly #roots = new Map<string, Place>();
  readonly #locators = new Map<string, (pointer: readonly string[]) => string>();
  /** By their causes, so that each is told once. */
  readonly #notes = new Map<string, string>();
  #taken = 0;

  constructor(private readonly read: ReadText) {}

  get files(): string[] {
    return [...this.#roots.keys()];
  }

  get notes(): string[] {
    return [...this.#notes.values()];
  }

  /** Undefined where there is no such file. */
  open(file: string): Place | undefined {
    const known = this.#roots.get(file);
    if (known) return known;
    const text = this.read(file);
    if (text === undefined) return undefined;
    if (this.#roots.size >= MAX_FILES)
      throw new OpenApiError(`${file}: References lead to more than 200 files, the most that Signalbox reads.`, true);
    try {
      const root = new Place(file, parseDocument(text));
      this.#roots.set(file, root);
      return root;
    } catch (error) {
      if (!(error instanceof SourceError)) throw error;
      throw new OpenApiError(
        `${lineOf(file, new LineIndex(text), error.range.start)}: ${error.message}`,
        error instanceof TooMuch,
      );
    }
  }

  error(place: Place, message: string, isLimit = false): OpenApiError {
    return new OpenApiError(`${this.#where(place)}: ${message}`, isLimit);
  }

  note(place: Place, message: string): void {
    if (this.#notes.size < MAX_NOTES && !this.#notes.has(message))
      this.#notes.set(message, `${this.#where(place)}: ${message}`);
  }

  /** Counts a value that is taken, so that a small file cannot grow without end. */
  count(place: Place, characters = 0): void {
    this.#taken += COST_OF_A_VALUE + characters;
    if (this.#taken > MAX_TAKEN)
      throw this.error(
        place,
        'With its references filled in, the document passes 30 MB, the most that Signalbox reads.',
        true,
      );
  }

  text(place: Place): string | undefined {
    const { text } = place;
    this.count(place, text?.length);
    return text;
  }

  /** What a value stands for, after all `$ref`s. A broken one is an error. */
  follow(start: Place): Place {
    return this.#follow(start, (place, cause) => {
      throw this.error(place, cause, OUTSIDE.test(place.text ?? ''));
    });
  }

  /** For a schema or an example, which routes can do without: a broken reference is noted, and leads to nothing. */
  followIfSound(start: Place): Place {
    return this.#follow(start, (place, cause) => this.note(place, cause));
  }

  #follow(start: Place, onBroken: (place: Place, cause: string) => void): Place {
    const met = new Set<unknown>();
    for (let place = start; ;) {
      const reference = place.at('$ref');
      const target = this.text(reference);
      if (target === undefined) return place;
      const next = met.has(place.value) ? 'leads round in a loop.' : this.#lookUp(reference, target);
      if (typeof next === 'string') {
        onBroken(reference, `The reference ${shortened(target)} ${next}`);
        return new Place(start.file, undefined);
      }
      met.add(place.value);
      place = next;
    }
  }

  /** Or else, why it cannot. */
  #lookUp(reference: Place, target: string): Place | string {
    const [name = '', fragment = ''] = target.split('#');
    if (OUTSIDE.test(name))
      return 'leads outside the project, and Signalbox fetches nothing. Save that file beside this one.';
    const file = name === '' ? reference.file : locationBeside(reference.file, decoded(name));
    const root = this.open(file);
    if (!root) return `needs the file ${shortened(file)}, which is not there.`;
    const [anchor, ...keys] = decoded(fragment).split('/', 100);
    const found = keys.reduce((place, key) => place.at(key.replaceAll('~1', '/').replaceAll('~0', '~')), root);
    return anchor === '' && found.exists ? found : 'leads to nothing.';
  }

  #where({ file, pointer }: Place): string {
    const locate = this.#locators.get(file) ?? this.#locatorOf(file);
    this.#locators.set(file, locate);
    return locate(pointer);
  }

  #locatorOf(file: string): (pointer: readonly string[]) => string {
    const text = this.read(file) ?? '';
    const lines = new LineIndex(text);
    const offsetOf = offsetsIn(text);
    return (pointer) => {
      const offset = offsetOf(pointer);
      return offset === undefined ? `${file}, at ${shortened(pointer.join(' › '))}` : lineOf(file, lines, offset);
    };
  }
}
