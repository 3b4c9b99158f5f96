import type { JavaFile } from '../formats/java/classes';
import { withoutLoneCrs } from '../formats/lines';
import { LineIndex, SourceError } from '../model/source';
import type { FileProblem, ProjectFiles } from './files';
import { holdsRoutes, isNamedForRoutes, mayHoldRoutes } from './kinds';
import { Layout } from './layout';
import { Memos } from './memos';
import { parser } from './parsers';

/** What reading a file gave. Neither is set for a file that is not there. */
export interface Parsed<T> {
  readonly value?: T;
  readonly problem?: FileProblem;
}

const NOTHING: Parsed<never> = {};

export function problemAt(path: string, text: string, { range, message }: SourceError): FileProblem {
  return { path, ...new LineIndex(text).positionAt(range.start), message };
}

/** The project's files, each read once for as long as it stays the same. */
export class Sources {
  readonly memos = new Memos();
  /** Only the classes that something asks for are parsed. */
  readonly #parsedClasses = new Set<string>();

  constructor(private readonly files: ProjectFiles) {}

  get layout(): Layout {
    return this.memos.of('layout', () => new Layout(this.memos.input(() => this.files.paths)));
  }

  text(path: string): string | undefined {
    const content = this.memos.input(() => this.files.read(path));
    return typeof content === 'string' ? content : undefined;
  }

  lineAt(path: string, offset: number): number {
    return this.memos.of(`lines ${path}`, () => new LineIndex(this.text(path) ?? '')).positionAt(offset).line;
  }

  /** `read` may throw `SourceError`, and gives undefined for a file that is of no interest. */
  parsed<T>(kind: string, path: string, read: (text: string) => T | undefined): Parsed<T> {
    return this.memos.of(`${kind} ${path}`, () => {
      const content = this.memos.input(() => this.files.read(path));
      if (content === undefined) return NOTHING;
      if (typeof content !== 'string') return { problem: { path, line: 1, column: 1, message: content.cause } };
      try {
        const value = read(content);
        return value === undefined ? NOTHING : { value };
      } catch (error) {
        if (!(error instanceof SourceError)) throw error;
        return { problem: problemAt(path, content, error) };
      }
    });
  }

  /** One that cannot be read counts where its name or its place says that it is Camel's. */
  holdsRoutes(path: string): boolean {
    if (!mayHoldRoutes(path)) return false;
    const { value, problem } = this.parsed('routes', path, (text) => holdsRoutes(path, text) || undefined);
    return value ?? (problem !== undefined && (isNamedForRoutes(path) || this.layout.isRouteFolder(path)));
  }

  java(path: string): Parsed<JavaFile> {
    this.#parsedClasses.add(path);
    return this.parsed('java', path, (text) => new (parser('java').JavaFile)(withoutLoneCrs(text)));
  }

  /** A class that nothing has asked for is at most seen to be whole. */
  problemInClass(path: string, looksAtAll: boolean): FileProblem | undefined {
    if (this.#parsedClasses.has(path)) return this.java(path).problem;
    if (!looksAtAll) return undefined;
    return this.parsed('brackets', path, (text) => void parser('java').checkedCode(withoutLoneCrs(text))).problem;
  }
}
