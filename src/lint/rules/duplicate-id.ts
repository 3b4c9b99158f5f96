import { plainText, textOf } from '../../model/node';
import { grouped, rule } from '../subject';

export const duplicateId = rule({ name: 'duplicate-id', needs: 'file' }, ({ sites }) =>
  grouped(sites, ({ node, route, top }) => {
    const id = route && top.kind === 'route' ? textOf(node.properties, 'id') : undefined;
    if (node.kind === 'routeConfiguration') return textOf(node.properties, 'id')?.replace(/^/, 'configuration ');
    return id && (node.kind === 'route' ? `route ${id}` : `step ${plainText(route?.properties.nodePrefixId)}${id}`);
  }).flatMap((alike) =>
    alike.slice(1).map(({ node }, at) => {
      const id = textOf(node.properties, 'id') ?? '';
      const free = `${id}-${String(at + 2)}`;
      return {
        node: node.id,
        kind: 'invalid',
        isClash: true,
        message: `Another ${node.kind.startsWith('route') ? node.kind : 'step'} already has the id "${id}", and Camel does not start with two. Give this one its own.`,
        fix: { label: `Rename to ${free}`, properties: [['id', free]] },
      };
    }),
  ),
);
