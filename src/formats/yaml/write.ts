import { grammarOf, textPropertyOf } from '../../catalog/grammar';
import { clausesOf, isRestVerb } from '../../model/clauses';
import { isListEntry } from '../../model/entries';
import { listOf, type NodeDraft, type Properties, type PropertyValue, type RouteExpression } from '../../model/node';

// Everything is written in Camel's canonical form: since 4.22 it warns about the one-line forms.

export function expressionValue({ language, text, options }: RouteExpression): Properties {
  return { [language]: { [textPropertyOf(language) ?? 'expression']: text, ...options } };
}

export function stepValue(draft: NodeDraft): Properties {
  return isListEntry(draft.kind) ? draft.properties : { [draft.kind]: bodyValue(draft) };
}

export function bodyValue({ kind, properties, expression, children }: NodeDraft): Properties {
  const body: Record<string, PropertyValue> = { ...properties };
  if (expression) body.expression = expressionValue(expression);
  const [first, ...rest] = children;
  if (first?.kind === 'from') return { ...body, from: { ...first.properties, steps: rest.map(stepValue) } };

  if (first && (isRestVerb(kind) || kind === 'routeTemplate')) return { ...body, ...stepValue(first) };

  if (kind === 'routeConfiguration') {
    for (const child of children) body[child.kind] = [...listOf(body[child.kind]), stepValue(child)];
    return body;
  }

  const clauses = clausesOf(kind);
  const steps = children.filter((child) => !clauses.some((clause) => clause.kind === child.kind));
  if (steps.length > 0 || grammarOf(kind)?.steps) body.steps = steps.map(stepValue);
  for (const clause of clauses) {
    const bodies = children.filter((child) => child.kind === clause.kind).map(bodyValue);
    if (bodies[0]) body[clause.kind] = clause.repeats ? bodies : bodies[0];
  }
  return body;
}
