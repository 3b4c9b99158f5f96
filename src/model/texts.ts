import { isList, type NodeDraft, type Properties, type PropertyValue } from './node';

/** `name` is that of the setting that holds the text. An undefined result removes it. */
export type TextChange = (text: string, name: string) => string | undefined;

function changed(value: PropertyValue, name: string, change: TextChange): PropertyValue | undefined {
  if (typeof value === 'string') return change(value, name);
  return isList(value) ? value.flatMap((item) => changed(item, name, change) ?? []) : withTexts(value, change);
}

export function withTexts(properties: Properties, change: TextChange): Properties {
  const entries = Object.entries(properties).flatMap(([name, value]) => {
    const result = changed(value, name, change);
    return result === undefined ? [] : [[name, result] as const];
  });
  return Object.fromEntries(entries);
}

/** The node with every text of its own changed: those of its settings, at any depth, and of its expression. */
export function withOwnTexts<Node extends NodeDraft>(node: Node, change: TextChange): Node {
  const { properties, expression } = node;
  return {
    ...node,
    properties: withTexts(properties, change),
    expression: expression && {
      language: expression.language,
      text: change(expression.text, expression.language) ?? '',
      options: withTexts(expression.options, change),
    },
  };
}

export function ownTextsOf(node: NodeDraft): [name: string, text: string][] {
  const texts: [string, string][] = [];
  withOwnTexts(node, (text, name) => {
    texts.push([name, text]);
    return text;
  });
  return texts;
}
