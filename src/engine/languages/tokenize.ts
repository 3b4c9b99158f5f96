import { compileSimple } from '../../expressions/simple';
import { tokensOf, type Tokenizing } from '../../expressions/tokenize';
import { CamelError } from '../../values/camel-error';
import { streamedText, toText } from '../../values/convert';
import { invalid } from '../findings';
import type { Language, LanguageContext } from './language';

function tokenizingOf({ text, options, warn }: LanguageContext): Tokenizing {
  const how = {
    token: text === '\\n' ? '\n' : text,
    xml: options.boolean('xml') ?? false,
    includeTokens: options.boolean('includeTokens') ?? false,
    endToken: options.text('endToken'),
    inheritNamespaceTagName: options.text('inheritNamespaceTagName'),
  };
  if (how.endToken !== undefined && (how.xml || how.inheritNamespaceTagName !== undefined))
    throw invalid('tokenize takes an endToken or XML, but not both.');
  if (how.xml && text === '') throw invalid('To split XML, tokenize needs the name of an element as its token.');
  if (how.includeTokens && how.endToken === undefined) throw invalid('includeTokens needs an endToken.');
  const isPattern = !how.xml && how.endToken === undefined;
  if (isPattern && /^[.|$^]$|^\|\|$/.test(text))
    warn(`Camel reads the token as a regular expression. To split at ${text}, write ${text.replace(/./g, '\\$&')}.`);
  return how;
}

function groupsOf(tokens: readonly string[], size: number, delimiter: string): string[] {
  const count = Math.ceil(tokens.length / size);
  return Array.from({ length: count }, (_, at) => tokens.slice(at * size, (at + 1) * size).join(delimiter));
}

function withoutFirst(tokens: readonly string[], isGrouped: boolean): string[] {
  if (isGrouped) return tokens.length === 1 ? [''] : tokens.slice(1);
  if (tokens.length === 0) throw new CamelError('java.util.NoSuchElementException', 'There is no first token to skip.');
  return tokens.slice(1);
}

function failureForNoText(isPlain: boolean, isGrouped: boolean): string {
  if (isPlain) return 'java.lang.NullPointerException';
  return isGrouped ? 'java.lang.IllegalArgumentException' : 'org.apache.camel.InvalidPayloadException';
}

export const tokenize: Language = {
  expression(context) {
    const { options, environment, input } = context;
    const how = tokenizingOf(context);
    const isPlain = !how.xml && how.endToken === undefined;
    const forNoText = failureForNoText(isPlain, options.text('group') !== undefined);
    const isComputed = !options.boolean('regex') && how.token.includes('${');
    const computed = isComputed ? compileSimple(how.token, environment) : undefined;
    const groupText = options.text('group');
    const groupSize = groupText === undefined ? undefined : compileSimple(groupText, environment);
    const skipsFirst = options.boolean('skipFirst') && (isPlain || (groupSize && !how.xml));
    const delimiter = options.text('groupDelimiter') ?? (how.xml ? '' : how.token);
    return (exchange) => {
      const token = toText(computed?.(exchange) ?? how.token);
      const value = input(exchange);
      const text = isPlain ? toText(value) : (streamedText(value) ?? null);
      if (text === null) throw new CamelError(forNoText, 'There is no text to split.');
      const all = tokensOf(text, { ...how, token });
      const tokens = skipsFirst ? withoutFirst(all, groupSize !== undefined) : all;
      return groupSize ? groupsOf(tokens, Math.max(Number(toText(groupSize(exchange))), 1), delimiter) : tokens;
    };
  },
};
