import { endpointOf } from '../../../../catalog/endpoint';
import { isJmsScheme } from '../../../../catalog/jms-options';
import { Destination } from '../../../../messaging/destination';
import type { NodeDraft } from '../../../../model/node';
import type { Endpoint } from '../../../../model/uri';

/** A queue, a topic, or a `direct` or `seda` name, as it is written. */
export interface Named {
  readonly kind: string;
  readonly name: string;
}

export function destinationAt({ scheme, path }: Endpoint): Named | undefined {
  if (path === '') return undefined;
  if (scheme === 'direct' || scheme === 'seda') return { kind: scheme, name: path };
  if (!isJmsScheme(scheme)) return undefined;
  const { type, name } = Destination.parse(path);
  return { kind: type, name };
}

export function destinationOf(node: NodeDraft): Named | undefined {
  const endpoint = endpointOf(node);
  return endpoint && destinationAt(endpoint);
}

export const isSame = (one: Named | undefined, other: Named): boolean =>
  one?.kind === other.kind && one.name === other.name;
