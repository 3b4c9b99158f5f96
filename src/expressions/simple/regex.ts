import { CamelError } from '../../values/camel-error';

const MAX_CACHED = 200;
const cache = new Map<string, RegExp>();

/** JavaScript accepts these and means something else by them. */
const JAVA_ONLY = /(?<!\\)(?:\\\\)*\\[AZzQhHRvpPGXe]|\[[^\]]*&&/;

/** A Java regular expression, matching either the whole text or every occurrence. Throws `CamelError`. */
export function javaRegex(source: string, mode: 'whole' | 'all'): RegExp {
  let regex = cache.get(mode + source);
  if (regex) return regex;
  const [prefix = '', flags = ''] = /^\(\?([ims]+)\)/.exec(source) ?? [];
  const body = source.slice(prefix.length);
  try {
    if (JAVA_ONLY.test(body)) throw new SyntaxError('it uses syntax that only Java has');
    regex =
      mode === 'all'
        ? new RegExp(body, `${flags}g`)
        : new RegExp(`(?<![^])(?:${new RegExp(body).source})(?![^])`, flags);
  } catch (error) {
    throw new CamelError(
      'java.util.regex.PatternSyntaxException',
      `Cannot use the pattern ${source}: ${(error as Error).message}.`,
    );
  }
  if (cache.size >= MAX_CACHED) cache.clear();
  cache.set(mode + source, regex);
  return regex;
}
