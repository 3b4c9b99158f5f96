import { endpointOf } from '../../catalog/endpoint';
import { secretIn } from '../../catalog/node-secrets';
import { isSecretName } from '../../catalog/secrets';
import { rule } from '../subject';

const EXPOSED = 'is written in the file, where all who read it or its history have it.';

export const password = rule({ name: 'password', needs: 'file' }, ({ sites }) =>
  sites.flatMap(({ node, endpoint }) => {
    const name = secretIn(node);
    if (name === undefined) return [];
    const found = { node: node.id, kind: 'warning' } as const;
    if (!isSecretName(name))
      return {
        ...found,
        message: `A secret in "${name}" ${EXPOSED} Write a {{placeholder}}, and give the value in the environment.`,
      };
    const written = endpoint && endpointOf(node);
    const isOption = written?.options.has(name) ?? false;
    const placeholder = `{{${isOption ? `${written?.scheme ?? ''}.` : ''}${name}}}`;
    return {
      ...found,
      message: `"${name}" ${EXPOSED} Write ${placeholder}, and give the value in the environment.`,
      fix: isOption ? { label: `Change to ${placeholder}`, options: [[name, placeholder]] } : undefined,
    };
  }),
);
