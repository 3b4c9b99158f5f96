import { isSecretName } from '../../catalog/secrets';
import { endpointOf } from '../../catalog/endpoint';
import { pairsIn } from '../../engine/program';
import { isComputed } from '../../model/code-marks';
import { groupOf } from '../../model/node';
import type { Rule } from '../subject';

const isLiteral = ([name, value]: readonly [string, string]): boolean =>
  isSecretName(name) && value !== '' && !value.startsWith('#') && !isComputed(value);

export const password: Rule = ({ sites }) =>
  sites.flatMap(({ node, endpoint }) => {
    const written = endpoint && endpointOf(node);
    const [name] =
      [
        ...(written?.options ?? []),
        ...(node.kind === 'bean' ? pairsIn(groupOf(node.properties, 'properties'), 'property', 'key', 'value') : []),
      ].find(isLiteral) ?? [];
    if (name === undefined) return [];
    const placeholder = `{{${written ? `${written.scheme}.` : ''}${name}}}`;
    return {
      node: node.id,
      kind: 'warning',
      message: `"${name}" is written in the file, where all who read it or its history have it. Write ${placeholder}, and give the value in the environment.`,
      fix: written && { label: `Change to ${placeholder}`, options: [[name, placeholder]] },
    };
  });
