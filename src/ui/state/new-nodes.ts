import { grammarOf } from '../../catalog/grammar';
import { clausesOf, isRestVerb } from '../../model/clauses';
import { own, type NodeDraft, type Properties } from '../../model/node';

const NEEDED: Readonly<Record<string, Properties>> = {
  aggregate: {
    aggregationStrategy: '#class:org.apache.camel.processor.aggregate.GroupedBodyAggregationStrategy',
    completionSize: '3',
    correlationExpression: { constant: { expression: 'all' } },
  },
  loadBalance: { roundRobinLoadBalancer: {} },
  marshal: { json: {} },
  unmarshal: { json: {} },
};

/** A new node of any kind, with what it cannot do without. */
export function draftOf(kind: string, properties: Properties = own(NEEDED, kind) ?? {}): NodeDraft {
  if (isRestVerb(kind)) return { kind, properties, children: [draftOf('to', { uri: 'direct:start' })] };
  const needs = grammarOf(kind)?.expression;
  const text = needs === 'predicate' ? "${header.status} == 'new'" : '${body}';
  const clauses = clausesOf(kind).slice(0, kind === 'choice' ? 2 : 1);
  return {
    kind,
    properties,
    ...(needs && { expression: { language: 'simple', text, options: {} } }),
    children: clauses.map((clause) => draftOf(clause.kind)),
  };
}
