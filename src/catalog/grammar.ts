import { own } from '../model/node';
import generated from './generated/grammar.json';
import type { Grammar, KindGrammar } from './types';

const grammar = generated as Grammar;
const [kinds, languages] = [new Map(Object.entries(grammar.kinds)), new Map(Object.entries(grammar.languages))];

/** Undefined for a kind that Camel does not have. */
export function grammarOf(kind: string): KindGrammar | undefined {
  return kinds.get(kind);
}

/** The property that holds a language's text. Undefined for a name that is no language. */
export function textPropertyOf(language: string): string | undefined {
  return languages.get(language);
}

/** Undefined for a scheme that is no component of Camel's. */
export function syntaxOf(scheme: string): string | undefined {
  return own(grammar.syntaxes, scheme);
}

export const allSchemes = (): string[] => Object.keys(grammar.syntaxes);
export const allLanguages = (): string[] => [...languages.keys()];
