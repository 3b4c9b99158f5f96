import type { Expression } from '../../expressions/expression';
import { bytesOf } from '../../expressions/simple/functions/encodings';
import { CamelError } from '../../values/camel-error';
import { toText } from '../../values/convert';
import { Exchange } from '../running/exchange';
import { invalid, unsupported } from '../findings';
import type { FileEntry, Files } from '../running/host';
import { decoderFor } from '../bodies/charsets';
import { matchesPattern } from '../reading/program';
import type { Component, EndpointContext } from './component';

const FAILED = 'org.apache.camel.component.file.GenericFileOperationFailedException';
const joined = (...parts: string[]): string => parts.filter((part) => part !== '' && part !== '.').join('/');

function folderOf({ path }: EndpointContext): string {
  if (/\$\{/.test(path)) throw invalid('The folder cannot be computed. Use the option fileName, or toD.');
  if (/^(\/|[A-Za-z]:|\.\.(\/|$))/.test(path)) throw unsupported('files outside the project folder');
  return path.replace(/^\.\/|\/$/g, '');
}

async function withFiles<T>({ runtime }: EndpointContext, use: (files: Files) => Promise<T>): Promise<T> {
  try {
    if (!runtime.host.files) throw new Error('There is no project folder here.');
    return await use(runtime.host.files);
  } catch (error) {
    throw error instanceof CamelError ? error : new CamelError(FAILED, (error as Error).message);
  }
}

const expressionIn = ({ options, languages }: EndpointContext, name: string): Expression | undefined => {
  const text = options.text(name);
  return text === undefined ? undefined : languages.simple(text);
};

interface Reader {
  list(): Promise<FileEntry[]>;
  /** False where the file has gone. It is moved or removed when the exchange ends. */
  take(entry: FileEntry, into: Exchange): Promise<boolean>;
}

function readerFor(context: EndpointContext): Reader {
  const { options, runtime, languages } = context;
  const folder = folderOf(context);
  const [noop, deletes, isRecursive = false, isIdempotent = noop] = ['noop', 'delete', 'recursive', 'idempotent'].map(
    (name) => options.boolean(name),
  );
  const [include, exclude, extensions, notExtensions, charset] = [
    'include',
    'exclude',
    'includeExt',
    'excludeExt',
    'charset',
  ].map((name) => options.text(name));
  const [onlyName, limit] = [expressionIn(context, 'fileName'), options.integer('maxMessagesPerPoll')];
  const decoder = charset === undefined ? undefined : decoderFor(charset);
  const target = (text: string | undefined): Expression | undefined =>
    text === undefined
      ? undefined
      : languages.simple(text.includes('${') ? text : `\${file:parent}/${text}/\${file:onlyname}`);
  const [done, failed] = [
    target(options.text('move') ?? (noop || deletes ? undefined : '.camel')),
    target(options.text('moveFailed')),
  ];
  options.ignore(
    'autoCreate',
    'readLock',
    'readLockCheckInterval',
    'readLockTimeout',
    'readLockMarkerFile',
    'runLoggingLevel',
    'bufferSize',
  );
  const taken = runtime.remembered(`files of ${context.owner}`, () => new Set<string>());
  const hasExtension = (list: string, name: string): boolean =>
    list.split(',').some((extension) => name.toLowerCase().endsWith(`.${extension.trim().toLowerCase()}`));
  const isWanted = ({ name }: FileEntry): boolean => {
    const last = name.split('/').at(-1) ?? '';
    if (
      taken.has(name) ||
      /(^|\/)\.|\.camelLock$/.test(name) ||
      (onlyName && toText(onlyName(new Exchange('InOnly'))) !== name)
    )
      return false;
    return (
      (!include || matchesPattern(include, last)) &&
      !(exclude && matchesPattern(exclude, last)) &&
      (!extensions || hasExtension(extensions, last)) &&
      !(notExtensions && hasExtension(notExtensions, last))
    );
  };

  return {
    list: async () =>
      (await withFiles(context, (files) => files.list(folder, isRecursive)))
        .filter(isWanted)
        .slice(0, limit && limit > 0 ? limit : undefined),
    async take({ name, size, modified }, into) {
      const path = joined(folder, name);
      taken.add(name);
      const bytes = await withFiles(context, (files) => files.read(path));
      if (!bytes) return !taken.delete(name);
      into.body = decoder?.decode(bytes) ?? bytes;
      const headers = {
        Name: name,
        NameConsumed: name,
        NameOnly: name.split('/').at(-1) ?? '',
        Parent: path.split('/').slice(0, -1).join('/'),
        Path: path,
        RelativePath: name,
        Absolute: false,
        Length: BigInt(size),
        LastModified: BigInt(Math.floor(modified)),
      };
      for (const [suffix, value] of Object.entries(headers)) into.headers.set(`CamelFile${suffix}`, value);
      const first = into.detached();
      into.onCompletion(async (failure) => {
        const written = toText((failure ? failed : done)?.(first) ?? null);
        const to = written === null || written.startsWith(`${folder}/`) ? written : joined(folder, written);
        if (to !== null || (deletes && !failure))
          await withFiles(context, (files) => files.move(path, to ?? undefined));
        if (failure || !isIdempotent) taken.delete(name);
      });
      return true;
    },
  };
}

export const file: Component = {
  producer(context) {
    const { options } = context;
    const [folder, nameOf] = [folderOf(context), expressionIn(context, 'fileName')];
    const ifExists =
      options.choice('fileExist', ['Override', 'Append', 'Fail', 'Ignore', 'Move', 'TryRename']) ??
      (options.boolean('append') ? 'Append' : 'Override');
    if (ifExists === 'Move') throw unsupported('fileExist=Move');
    const [ending = '', allowsNull] = [
      options.text('appendChars')?.replaceAll('\\n', '\n').replaceAll('\\r', '\r').replaceAll('\\t', '\t'),
      options.boolean('allowNullBody'),
    ];
    if (!/^utf-?8$/i.test(options.text('charset') ?? 'utf8'))
      throw unsupported('writing files in another charset than UTF-8');
    options.ignore('autoCreate', 'tempPrefix', 'tempFileName', 'bufferSize', 'noop', 'delete');
    return async (exchange) => {
      const { body, headers } = exchange;
      const name =
        toText(headers.get('CamelOverruleFileName') ?? nameOf?.(exchange) ?? headers.get('CamelFileName')) ??
        exchange.messageId.replace(/[:/.]/g, '-');
      if (name.split(/[/\\]/).includes('..'))
        throw new CamelError(
          'java.lang.IllegalArgumentException',
          `The name ${name} leads out of the folder ${folder}.`,
        );
      if (body === null && !allowsNull) throw new CamelError(FAILED, `There is no body to write to ${name}.`);
      const [path, content, end] = [joined(folder, name), bytesOf(body), bytesOf(ending)];
      const bytes = new Uint8Array(content.length + end.length);
      bytes.set(content);
      bytes.set(end, content.length);
      const mode = ifExists === 'Append' ? 'append' : ifExists === 'Fail' || ifExists === 'Ignore' ? 'new' : 'replace';
      if (!(await withFiles(context, (files) => files.write(path, bytes, mode))) && ifExists === 'Fail')
        throw new CamelError(FAILED, `${path} already exists.`);
      headers.delete('CamelOverruleFileName');
      headers.set('CamelFileNameProduced', path);
    };
  },

  consumer(context) {
    const { options, runtime, address } = context;
    const reader = readerFor(context);
    const [firstDelay = 1000, delay = 500] = ['initialDelay', 'delay'].map(
      (name) => options.duration(name) ?? options.duration(`consumer.${name}`),
    );
    let [isStopped, cancel, lastProblem] = [false, (): void => undefined, ''];
    return {
      start(route) {
        const poll = async (): Promise<void> => {
          const release = runtime.hold();
          try {
            const entries = await reader.list();
            for (const [index, entry] of entries.entries()) {
              const exchange = new Exchange('InOnly');
              exchange.properties
                .set('CamelBatchIndex', index)
                .set('CamelBatchSize', entries.length)
                .set('CamelBatchComplete', index === entries.length - 1);
              if (!isStopped && (await reader.take(entry, exchange))) await route.run(exchange);
            }
          } catch (error) {
            if (lastProblem !== (lastProblem = (error as Error).message))
              runtime.log(undefined, 'WARN', address, lastProblem);
          }
          release();
          if (!isStopped) cancel = runtime.clock.after(delay, () => void poll());
        };
        return void (cancel = runtime.clock.after(firstDelay, () => void poll()));
      },
      stop: () => void ((isStopped = true), cancel()),
    };
  },

  poller(context) {
    const reader = readerFor(context);
    const { runtime } = context;
    return async (into, timeout) => {
      for (const end = timeout < 0 ? Infinity : runtime.clock.now() + timeout; ; await runtime.sleep(100)) {
        const [entry] = await reader.list();
        if (entry && (await reader.take(entry, into))) return true;
        if (runtime.clock.now() >= end) return false;
      }
    };
  },
};
