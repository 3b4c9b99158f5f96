// Which files a consumer takes, and in which order.
import { javaRegex } from '../../../expressions/simple/regex';
import { toText } from '../../../values/convert';
import { Exchange } from '../../running/exchange';
import type { FileEntry } from '../../running/host';
import type { EndpointContext } from '../component';
import { describeFile, expressionOption, folderOf, lastPartOf } from './folder';

type Test = (entry: FileEntry) => boolean;

export function exchangeFor(
  folder: string,
  { name, size, modified }: FileEntry,
  into = new Exchange('InOnly'),
): Exchange {
  describeFile(into, folder, name);
  into.headers.set('CamelFileNameConsumed', name);
  into.headers.set('CamelFileLength', BigInt(size));
  into.headers.set('CamelFileLastModified', BigInt(Math.floor(modified)));
  into.headers.set('CamelMessageTimestamp', BigInt(Math.floor(modified)));
  return into;
}

const ANT_WILDCARDS: Readonly<Record<string, string>> = {
  '**/': '(?:.*/)?',
  '/**': '(?:/.*)?',
  '**': '.*',
  '*': '[^/]*',
  '?': '[^/]',
};

function antMatcher(patterns: string, flags: string): (name: string) => boolean {
  const sources = patterns
    .split(',')
    .map((pattern) =>
      pattern.trim().replace(/\*\*\/|\/\*\*$|\*\*|[^\w/]/g, (mark) => ANT_WILDCARDS[mark] ?? `\\${mark}`),
    );
  const regex = new RegExp(`^(?:${sources.join('|')})$`, flags);
  return (name) => regex.test(name);
}

const hasExtension =
  (list: string) =>
  (name: string): boolean =>
    list.split(',').some((extension) => name.toLowerCase().endsWith(`.${extension.trim().toLowerCase()}`));

function testsOfNames({ options }: EndpointContext): Test[] {
  const flags = options.boolean('antFilterCaseSensitive') === false ? 'i' : '';
  const matchers = [
    [
      'include',
      'exclude',
      (pattern: string) => (name: string) => javaRegex(`(?i)${pattern}`, 'whole').test(lastPartOf(name)),
    ],
    ['includeExt', 'excludeExt', hasExtension],
    ['antInclude', 'antExclude', (patterns: string) => antMatcher(patterns, flags)],
  ] as const;
  return matchers.flatMap(([including, excluding, matcherFor]) =>
    [including, excluding].flatMap((option): Test[] => {
      const text = options.text(option);
      const matches = text === undefined ? undefined : matcherFor(text);
      return matches ? [({ name }) => matches(name) === (option === including)] : [];
    }),
  );
}

export function filterOf(context: EndpointContext): Test {
  const { options, languages } = context;
  const folder = folderOf(context);
  const tests = testsOfNames(context);
  const takesHidden = options.boolean('includeHiddenFiles');
  const minDepth = options.integer('minDepth') ?? 0;
  const maxDepth = options.integer('maxDepth') ?? Infinity;
  const onlyName = expressionOption(context, 'fileName');
  const condition = options.text('filterFile');
  const passes =
    condition === undefined ? undefined : languages.predicate({ language: 'simple', text: condition, options: {} });
  return (entry) => {
    const name = lastPartOf(entry.name);
    const depth = entry.name.split('/').length;
    if ((name.startsWith('.') && !takesHidden) || name.endsWith('.camelLock')) return false;
    if (depth < minDepth || depth > maxDepth) return false;
    if (onlyName && toText(onlyName(new Exchange('InOnly'))) !== name) return false;
    return tests.every((test) => test(entry)) && (passes?.(exchangeFor(folder, entry)) ?? true);
  };
}

/** `sortBy` is written as `reverse:file:modified;ignoreCase:file:name`. */
export function orderOf(context: EndpointContext): ((a: FileEntry, b: FileEntry) => number) | undefined {
  const folder = folderOf(context);
  const groups = context.options.text('sortBy')?.split(';');
  return groups?.reduceRight<(a: FileEntry, b: FileEntry) => number>(
    (next, group) => {
      const [, reverse, ignoreCase, text = ''] = /^(reverse:)?(ignoreCase:)?(.*)/s.exec(group) ?? [];
      const value = context.languages.simple(text.startsWith('${') ? text : `\${${text}}`);
      const keyOf = (entry: FileEntry): string | bigint => {
        const key = value(exchangeFor(folder, entry));
        if (typeof key === 'bigint') return key;
        return ignoreCase ? (toText(key) ?? '').toLowerCase() : (toText(key) ?? '');
      };
      return (a, b) => {
        const order = Number(keyOf(a) > keyOf(b)) - Number(keyOf(a) < keyOf(b)) || next(a, b);
        return reverse ? -order : order;
      };
    },
    () => 0,
  );
}
