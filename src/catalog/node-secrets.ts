import { isProperties, listOf, plainText, type Properties, type RouteNode } from '../model/node';
import { endpointOf } from './endpoint';
import { isSecretValue } from './secrets';

function pairsIn(properties: Properties): [name: string, value: string][] {
  const own = Object.entries(properties).map(([name, value]): [string, string] => [name, plainText(value)]);
  return [
    [plainText(properties.key ?? properties.name), plainText(properties.value)],
    ...(endpointOf({ properties })?.options ?? []),
    // A tokenizer's token is what it cuts at.
    ...own.filter(([name]) => name !== 'token'),
    ...Object.values(properties).flatMap(listOf).filter(isProperties).flatMap(pairsIn),
  ];
}

/** The name of what holds a secret in a node. */
export function secretIn({ properties, expression }: RouteNode): string | undefined {
  const pairs = pairsIn(properties).filter(([, value]) => !/^#[a-z]\w*$/.test(value));
  if (expression) {
    const isText = expression.language === 'constant' || expression.language === 'simple';
    pairs.push([isText ? plainText(properties.name) || expression.language : expression.language, expression.text]);
  }
  return pairs.find(([name, value]) => isSecretValue(name, value))?.[0];
}
