import { formatOf } from '../model/format';
import { isSourceFile } from '../project/kinds';
import type { Module } from '../project/layout';
import { foldersAbove } from '../project/paths';
import type { Content, ProjectRequest } from './request';
import { isKeyFile, redacted } from './secrets';

/** Java reads these escapes whatever encoding it takes a properties file to have. */
const inAscii = (text: string): string =>
  text.replace(/[^\0-\x7f]/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);

export function propertiesText(entries: Iterable<readonly [string, string]>): string {
  const escaped = (text: string): string =>
    text
      .replaceAll('\\', '\\\\')
      .replace(/[^ -~]|^ /g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);
  return [...entries]
    .map(([key, value]) => `${escaped(key).replace(/[ :=#!]/g, '\\$&')} = ${escaped(value)}\n`)
    .join('');
}

/** The files of one exported module, as they are gathered. */
export class Output {
  readonly files = new Map<string, Content>();
  /** The files of the project that have been exported, or that a note has named. */
  readonly #settled = new Set<string>();

  constructor(
    private readonly request: ProjectRequest,
    readonly notes: string[],
  ) {}

  /** For a file that the export stands for in another form. */
  settle(path: string): void {
    this.#settled.add(path);
  }

  leaveOut(path: string, reason: string): void {
    this.settle(path);
    this.notes.push(`${this.request.shown(path)} is left out: ${reason}`);
  }

  /** Without its secrets. `origin` is the file of the project whose lines it has. */
  write(target: string, text: string, origin?: string): void {
    const { text: kept, notes } = this.request.keepsSecrets ? { text, notes: [] } : redacted(target, text);
    for (const { line, message } of notes) {
      const place = origin === undefined ? target.replace(/.*\//, '') : `${this.request.shown(origin)}:${String(line)}`;
      this.notes.push(`${place}: ${message}`);
    }
    this.files.set(target, target.endsWith('.properties') ? inAscii(kept) : kept);
    if (origin !== undefined) this.settle(origin);
  }

  copy(path: string, target: string): void {
    if (isKeyFile(path)) return this.leaveOut(path, 'it may hold a private key. Copy it yourself.');
    if (this.files.has(target)) return this.leaveOut(path, `another file is ${target}.`);
    const text = isSourceFile(path) ? this.request.project.sources.text(path) : undefined;
    if (text !== undefined) this.write(target, formatOf(path) === 'xml' ? declaredAsUtf8(text) : text, path);
    else this.files.set(target, { copyOf: path });
    this.settle(path);
  }

  /** Names all else of the module: a whole folder where nothing of it is exported. */
  nameTheRest(module: Module): void {
    const { project, shown } = this.request;
    const inner = (path: string): string => path.slice(module.folder.length);
    const used = new Set([...this.#settled].flatMap((path) => foldersAbove(inner(path))));
    const rest = project.sources.layout.allPathsOf(module).filter((path) => !this.#settled.has(path));
    const names = new Set(
      rest.map((path) => foldersAbove(inner(path)).find((folder) => !used.has(folder)) ?? inner(path)),
    );
    if (names.size === 0) return;
    const place = module.folder === '' ? '' : ` of ${shown(module.folder.slice(0, -1))}`;
    this.notes.push(`Left out${place}, as no part of the running routes: ${[...names].join(', ')}.`);
  }
}

/** A text is written as UTF-8, whatever it was read as. */
function declaredAsUtf8(xml: string): string {
  return xml.replace(/^(<\?xml[^>]*\bencoding\s*=\s*["'])(?!utf-8)[^"']*/i, '$1UTF-8');
}
