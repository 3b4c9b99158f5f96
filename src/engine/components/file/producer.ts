import { bytesOf } from '../../../expressions/simple/functions/encodings';
import { CamelError } from '../../../values/camel-error';
import { toText } from '../../../values/convert';
import type { Value } from '../../../values/value';
import type { Charset } from '../../bodies/charsets';
import { invalid } from '../../findings';
import { Exchange } from '../../running/exchange';
import type { Processor } from '../../running/processor';
import type { EndpointContext } from '../component';
import { doneFileOption } from './done-file';
import {
  charsetOption,
  describeFile,
  expressionOption,
  FILE_FAILED,
  folderOf,
  joined,
  lastPartOf,
  moveTarget,
  withFiles,
} from './folder';

const MODES = {
  Override: 'replace',
  TryRename: 'replace',
  Move: 'replace',
  Append: 'append',
  Fail: 'new',
  Ignore: 'new',
} as const;
const ESCAPES: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t' };

function namerFor(context: EndpointContext): (exchange: Exchange) => string {
  const nameOf = expressionOption(context, 'fileName');
  const flattens = context.options.boolean('flatten');
  return (exchange) => {
    const { headers, messageId } = exchange;
    const overruling = headers.get('CamelOverruleFileName');
    if (overruling !== null && nameOf) exchange = withFileName(exchange, overruling);
    const given = toText(nameOf?.(exchange) ?? overruling ?? headers.get('CamelFileName'));
    const name = given ?? messageId.replace(/[:/.]/g, '-');
    if (flattens) return lastPartOf(name);
    if (!name.split(/[/\\]/).includes('..')) return name;
    throw new CamelError(
      'java.lang.IllegalArgumentException',
      `The name ${name} leads out of the folder ${context.path}.`,
    );
  };
}

function withFileName(exchange: Exchange, name: Value): Exchange {
  const copy = exchange.detached();
  copy.headers.set('CamelFileName', name);
  return copy;
}

function encodedWhole(text: string, charset: Charset): Uint8Array {
  const bytes = charset.encode(text);
  if (charset.decode(bytes) === text) return bytes;
  const cause = new CamelError(
    'java.nio.charset.UnmappableCharacterException',
    'The charset lacks a character of the body.',
  );
  throw cause.inside(FILE_FAILED);
}

function contentFor(context: EndpointContext, isAppended: boolean): (body: Value) => Uint8Array {
  const charset = charsetOption(context);
  const ending = (context.options.text('appendChars') ?? '').replace(
    /\\([nrt])/g,
    (_, letter: string) => ESCAPES[letter] ?? '',
  );
  return (body) => {
    const content = charset ? encodedWhole(toText(body) ?? '', charset) : bytesOf(body);
    const end = bytesOf(isAppended ? ending : '');
    const bytes = new Uint8Array(content.length + end.length);
    bytes.set(content);
    bytes.set(end, content.length);
    return bytes;
  };
}

/** For `fileExist=Move`: puts a file of that name out of the way. */
function moverFor(context: EndpointContext, isWanted: boolean): ((name: string) => Promise<void>) | undefined {
  const target = moveTarget(context, context.options.text('moveExisting'));
  if (isWanted !== (target !== undefined)) throw invalid('fileExist=Move and moveExisting need each other.');
  if (!target) return undefined;
  const folder = folderOf(context);
  return (name) =>
    withFiles(context, async (files) => {
      const path = joined(folder, name);
      if (!(await files.read(path))) return;
      const file = new Exchange('InOnly');
      describeFile(file, folder, name);
      file.headers.set('CamelFileName', lastPartOf(name));
      await files.move(path, joined(folder, target(file)));
    });
}

export function fileProducer(context: EndpointContext): Processor {
  const { options } = context;
  const folder = folderOf(context);
  const nameOf = namerFor(context);
  const byDefault = options.boolean('append') ? 'Append' : 'Override';
  const ifExists = options.choice('fileExist', Object.keys(MODES) as (keyof typeof MODES)[]) ?? byDefault;
  const contentOf = contentFor(context, ifExists === 'Append');
  const moveAway = moverFor(context, ifExists === 'Move');
  const doneFile = doneFileOption(options);
  const allowsNull = options.boolean('allowNullBody');
  options.ignore('autoCreate', 'tempPrefix', 'tempFileName', 'bufferSize', 'noop', 'delete');
  return async (exchange) => {
    const { body, headers } = exchange;
    const name = nameOf(exchange);
    const path = joined(folder, name);
    if (body === null && !allowsNull) throw new CamelError(FILE_FAILED, `There is no body to write to ${name}.`);
    await moveAway?.(name);
    const isWritten = await withFiles(context, (files) => files.write(path, contentOf(body), MODES[ifExists]));
    if (!isWritten && ifExists === 'Fail') throw new CamelError(FILE_FAILED, `${path} already exists.`);
    headers.delete('CamelOverruleFileName');
    // Camel puts the header back as it was, and so sets it even where there was none.
    headers.set('CamelFileName', headers.get('CamelFileName'));
    if (doneFile && isWritten)
      await withFiles(context, (files) => files.write(doneFile.nameFor(path), new Uint8Array(), 'replace'));
    headers.set('CamelFileNameProduced', path);
  };
}
