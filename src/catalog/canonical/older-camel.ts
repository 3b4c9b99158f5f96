import { isBefore, type CamelVersion } from '../../model/camel-version';
import type { NodeId, RouteNode } from '../../model/node';
import { withOwnTexts } from '../../model/texts';

// What an earlier Camel runs and the newest refuses, rewritten as the newest wants it. Unlike an old spelling, each is
// a mistake in a project that is on the newest.

/** Hears what the newest Camel wants in the place of what a node has. */
export type OnOutdated = (node: NodeId, advice: string) => void;

const SIMPLE_OF_CAMEL_2: readonly (readonly [old: RegExp, current: string, advice: string])[] = [
  [/(?<=\$(?:simple)?\{(?:date:)?)property(?=[.[:])/g, 'exchangeProperty', '${exchangeProperty.…} for ${property.…}'],
  [/(?<=\$(?:simple)?\{(?:date:)?)out\.(?=body|header)/g, '', '${body} and ${header.…}, and has no OUT message'],
  [/(?<=\$(?:simple)?\{date:)in\.(?=header)/g, '', '${date:header.…} for ${date:in.header.…}'],
  [/(?<=\$(?:simple)?\{)properties-location:(?:classpath:|file:)?[^:}]*:/g, 'properties:', '${properties:key}'],
];
const WORD_OPERATORS = /'[^']*'|"[^"]*"|\$\{[^}]*\}|(?<=\s)(and|or)(?=\s+\$)/g;
const CONDITIONAL = /^(when|filter|validate|loop|onException|onCompletion|doCatch|aggregate|intercept\w*)$/;
const DURATION_PART = /(\d+)\s*(hours?|minutes?|min|seconds?|sec|[hms](?![a-z]))\s*/gi;
const WORDY_DURATION = /(?<=[?&][\w.]*(?:[dD]elay|[pP]eriod|[tT]imeout|[iI]nterval)=)(?:\d+\s*[a-z]+\s*)+(?=&|$)/g;

function currentText(text: string, name: string, kind: string, advise: (advice: string) => void): string {
  let result = text;
  const rewrite = (rewritten: string, advice: string): void => {
    if (rewritten !== result) advise(advice);
    result = rewritten;
  };
  for (const [old, current, advice] of SIMPLE_OF_CAMEL_2) rewrite(result.replace(old, current), advice);
  if (CONDITIONAL.test(kind) && /^(simple|expression)$/.test(name) && result.includes('${')) {
    const symbolFor = (whole: string, word?: string): string => ({ and: '&&', or: '||' })[word ?? ''] ?? whole;
    rewrite(result.replace(WORD_OPERATORS, symbolFor), '&& and || for "and" and "or"');
  }
  if (name !== 'uri') return result;
  const short = (_: string, count: string, unit: string): string => count + unit.charAt(0).toLowerCase();
  rewrite(
    result.replace(WORDY_DURATION, (duration) => duration.replace(DURATION_PART, short)),
    'a duration such as 30s or 5m',
  );
  return result;
}

function current(node: RouteNode, parent: RouteNode | undefined, camel: CamelVersion, tell: OnOutdated): RouteNode {
  const advise = (advice: string): void => tell(node.id, advice);
  const children = node.children.map((child) => current(child, node, camel, tell));
  const isBareWhen = node.kind === 'when' && parent !== undefined && parent.kind !== 'choice';
  if (isBareWhen) advise('a filter for a "when" outside a choice');
  const made = { ...node, kind: isBareWhen ? 'filter' : node.kind, children };
  return isBefore(camel, '3') ? withOwnTexts(made, (text, name) => currentText(text, name, node.kind, advise)) : made;
}

/** The nodes are canonical. */
export function forNewestCamel(
  nodes: readonly RouteNode[],
  camel: CamelVersion | undefined,
  tell: OnOutdated = () => undefined,
): readonly RouteNode[] {
  if (camel === undefined || !isBefore(camel, '4.10')) return nodes;
  return nodes.map((node) => current(node, undefined, camel, tell));
}
