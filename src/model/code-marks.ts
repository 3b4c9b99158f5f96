import type { NodeDraft } from './node';

// Java whose value only a JVM can work out stands in a text as itself, between two marks: `jms:‹queueOf(order)›`.

const MAX_LENGTH = 60;

/** It ends before anything that a URI, a list, a placeholder or Simple would read as its own. */
export function codeMark(source: string): string {
  const line = source.replace(/\s+/g, ' ').trim();
  const [start = ''] = line.slice(0, MAX_LENGTH).split(/[?&{}‹›=:,$+%]/, 1);
  return `‹${start.trimEnd()}${start.length < line.length ? '…' : ''}›`;
}

/** The marks that may stand in the node's own texts. What only looks like one is the user's text. */
export function codeMarksOf({ opaque = [] }: Pick<NodeDraft, 'opaque'>): string[] {
  return opaque.map(codeMark);
}

/** Whether a part of the text is a placeholder, an expression or code, and so could be anything. */
export const isComputed = (text: string): boolean => /\{\{|\$\{|\$simple\{|‹/.test(text);
