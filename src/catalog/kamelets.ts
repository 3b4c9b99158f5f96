import { textOf, type NodeDraft } from '../model/node';
import type { Endpoint } from '../model/uri';
import { endpointOf } from './endpoint';

/** The Kamelet that an endpoint uses. `kamelet:source` and `kamelet:sink` are the ends of one, and name none. */
export function kameletAt({ scheme, path, options }: Endpoint): string | undefined {
  if (scheme !== 'kamelet' || path === 'source' || path === 'sink') return undefined;
  return options.get('templateId') ?? path.replace(/\/.*/s, '');
}

/** The endpoint of a node, also where it is the step `kamelet`, which has a name in the place of a URI. */
export function kameletEndpointOf({ kind, properties }: Pick<NodeDraft, 'kind' | 'properties'>): Endpoint | undefined {
  if (kind !== 'kamelet') return endpointOf({ properties });
  const uri = `kamelet:${textOf(properties, 'name') ?? ''}`;
  return endpointOf({ properties: { ...properties, uri } });
}
