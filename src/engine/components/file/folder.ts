import type { Expression } from '../../../expressions/expression';
import { CamelError } from '../../../values/camel-error';
import { toText } from '../../../values/convert';
import { charsetNamed, type Charset } from '../../bodies/charsets';
import { invalid, unsupported } from '../../findings';
import type { Exchange } from '../../running/exchange';
import type { Files } from '../../running/host';
import type { EndpointContext } from '../component';

export const FILE_FAILED = 'org.apache.camel.component.file.GenericFileOperationFailedException';

export const joined = (...parts: string[]): string => parts.filter((part) => part !== '' && part !== '.').join('/');
export const lastPartOf = (path: string): string => path.slice(path.lastIndexOf('/') + 1);
export const parentOf = (path: string): string => path.slice(0, Math.max(path.lastIndexOf('/'), 0));

export function folderOf({ path }: EndpointContext): string {
  if (path.includes('${')) throw invalid('The folder cannot be computed. Use the option fileName, or toD.');
  if (/^(\/|[A-Za-z]:|\.\.(\/|$))/.test(path)) throw unsupported('files outside the project folder');
  return path.replace(/^\.\/|\/$/g, '');
}

export async function withFiles<T>({ runtime }: EndpointContext, use: (files: Files) => Promise<T>): Promise<T> {
  try {
    if (!runtime.host.files) throw new Error('There is no project folder here.');
    return await use(runtime.host.files);
  } catch (error) {
    throw error instanceof CamelError ? error : new CamelError(FILE_FAILED, (error as Error).message);
  }
}

export function expressionOption({ options, languages }: EndpointContext, name: string): Expression | undefined {
  const text = options.text(name);
  return text === undefined ? undefined : languages.simple(text);
}

export function charsetOption({ options }: EndpointContext): Charset | undefined {
  const label = options.text('charset');
  return label === undefined ? undefined : charsetNamed(label);
}

/** Sets the headers by which `${file:name}` and its kin know a file. `name` leads from the endpoint's folder. */
export function describeFile({ headers }: Exchange, folder: string, name: string): void {
  const path = joined(folder, name);
  headers.set('CamelFileNameOnly', lastPartOf(name));
  headers.set('CamelFileName', name);
  headers.set('CamelFileAbsolute', false);
  headers.set('CamelFilePath', path);
  headers.set('CamelFileRelativePath', name);
  headers.set('CamelFileParent', parentOf(path));
}

/** Gives the name, from the endpoint's folder, to which a file is moved. A plain word names a folder beside it. */
export function moveTarget(
  context: EndpointContext,
  text: string | undefined,
): ((file: Exchange) => string) | undefined {
  if (text === undefined) return undefined;
  const folder = folderOf(context);
  const isComputed = /\$(simple)?\{/.test(text);
  const target = context.languages.simple(isComputed ? text : `\${file:parent}/${text}/\${file:onlyname}`);
  return (file) => {
    const path = toText(target(file)) ?? '';
    return path.startsWith(`${folder}/`) ? path.slice(folder.length + 1) : path.replace(/^\//, '');
  };
}
