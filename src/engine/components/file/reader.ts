import type { Expression } from '../../../expressions/expression';
import { toText } from '../../../values/convert';
import type { Charset } from '../../bodies/charsets';
import { invalid } from '../../findings';
import type { Exchange } from '../../running/exchange';
import type { FileEntry } from '../../running/host';
import type { EndpointContext } from '../component';
import { exchangeFor, filterOf, orderOf } from './choosing';
import { doneFileOption, type DoneFile } from './done-file';
import { charsetOption, describeFile, expressionOption, folderOf, joined, moveTarget, withFiles } from './folder';

type Target = ((file: Exchange) => string) | undefined;

/** Takes the files of one endpoint, and moves or removes each when its exchange has ended. */
export class FileReader {
  readonly #folder: string;
  readonly #isWanted: (entry: FileEntry) => boolean;
  readonly #order: ReturnType<typeof orderOf>;
  readonly #doneFile: DoneFile | undefined;
  readonly #charset: Charset | undefined;
  readonly #moves: { readonly before: Target; readonly done: Target; readonly failed: Target };
  readonly #key: Expression | undefined;
  readonly #flags: Record<'noop' | 'deletes' | 'isRecursive' | 'isIdempotent' | 'limitsFirst', boolean>;
  readonly #limit: number;
  /** Those in flight, and those that an idempotent consumer has had. */
  readonly #taken: Set<string>;

  constructor(private readonly context: EndpointContext) {
    const { options, runtime, owner } = context;
    const noop = options.boolean('noop') ?? false;
    const deletes = options.boolean('delete') ?? false;
    const move = options.text('move');
    if (deletes && move !== undefined) throw invalid('A file is deleted or moved, but not both.');
    this.#folder = folderOf(context);
    this.#isWanted = filterOf(context);
    this.#order = orderOf(context);
    this.#doneFile = doneFileOption(options);
    this.#charset = charsetOption(context);
    this.#key = expressionOption(context, 'idempotentKey');
    this.#limit = Math.max(options.integer('maxMessagesPerPoll') ?? 0, 0) || Infinity;
    this.#moves = {
      before: moveTarget(context, options.text('preMove')),
      done: moveTarget(context, move ?? (noop || deletes ? undefined : '.camel')),
      failed: moveTarget(context, options.text('moveFailed')),
    };
    this.#flags = {
      noop,
      deletes,
      isRecursive: options.boolean('recursive') ?? false,
      isIdempotent: options.boolean('idempotent') ?? (noop || this.#key !== undefined),
      limitsFirst: options.boolean('eagerMaxMessagesPerPoll') ?? true,
    };
    this.#taken = runtime.remembered(`files of ${owner}`, () => new Set<string>());
    options.ignore(
      'autoCreate',
      'readLock',
      'readLockCheckInterval',
      'readLockTimeout',
      'readLockMarkerFile',
      'bufferSize',
    );
  }

  async list(): Promise<FileEntry[]> {
    const all = await withFiles(this.context, (files) => files.list(this.#folder, this.#flags.isRecursive));
    const names = new Set(all.map(({ name }) => name));
    const done = this.#doneFile;
    const isComplete = ({ name }: FileEntry): boolean => !done || (!done.isOne(name) && names.has(done.nameFor(name)));
    const wanted = all.filter(
      (entry) => isComplete(entry) && this.#isWanted(entry) && !this.#taken.has(this.#keyOf(entry)),
    );
    const candidates = this.#flags.limitsFirst ? wanted.slice(0, this.#limit) : wanted;
    return (this.#order ? candidates.sort(this.#order) : candidates).slice(0, this.#limit);
  }

  /** False where the file has gone. */
  async take(entry: FileEntry, into: Exchange): Promise<boolean> {
    const key = this.#keyOf(entry);
    if (this.#taken.has(key)) return false;
    this.#taken.add(key);
    const bytes = await withFiles(this.context, (files) => files.read(joined(this.#folder, entry.name)));
    if (!bytes) {
      this.#taken.delete(key);
      return false;
    }
    exchangeFor(this.#folder, entry, into).body = this.#charset?.decode(bytes) ?? bytes;
    const name = this.#moves.before?.(into) ?? entry.name;
    if (name !== entry.name) {
      await this.#move(entry.name, name);
      describeFile(into, this.#folder, name);
      into.headers.set('CamelFileName', entry.name);
    }
    const first = into.detached();
    into.onCompletion(async (failure, ended) => {
      const hasFailed = failure !== undefined || ended.halted === 'rollback';
      // A target may use the headers that the route has set, but knows the file as it came.
      for (const [header, value] of ended.headers)
        if (!header.startsWith('CamelFile')) first.headers.set(header, value);
      await this.#finish(name, first, hasFailed);
      if (!hasFailed) await this.#removeDoneFile(entry.name, first);
      if (hasFailed || !this.#flags.isIdempotent) this.#taken.delete(key);
    });
    return true;
  }

  #keyOf(entry: FileEntry): string {
    return toText(this.#key?.(exchangeFor(this.#folder, entry)) ?? null) ?? entry.name;
  }

  async #finish(name: string, file: Exchange, hasFailed: boolean): Promise<void> {
    const target = (hasFailed ? this.#moves.failed : this.#moves.done)?.(file);
    if (target !== undefined || (this.#flags.deletes && !hasFailed)) await this.#move(name, target);
  }

  async #removeDoneFile(name: string, file: Exchange): Promise<void> {
    const done = this.#doneFile;
    if (!done || this.#flags.noop) return;
    if (!done.isShared || file.properties.get('CamelBatchComplete') === true)
      await this.#move(done.nameFor(name), undefined);
  }

  #move(name: string, target: string | undefined): Promise<void> {
    const to = target === undefined ? undefined : joined(this.#folder, target);
    return withFiles(this.context, (files) => files.move(joined(this.#folder, name), to));
  }
}
