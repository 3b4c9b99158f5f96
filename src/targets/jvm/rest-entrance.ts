import { httpHeadersFor, restRequestOf, takerOf, type RestRequest } from '../../model/rest';
import { addressesOf } from './likeness';
import type { JvmRoute } from './protocol';

export interface RestEntrance {
  readonly route: string;
  readonly headers: readonly (readonly [string, string])[];
}

/** The route of a verb that fits. Failing that, the route of a contract, which finds the operation itself. */
export function entranceFor(routes: readonly JvmRoute[], request: RestRequest): RestEntrance | undefined {
  const verbs = routes.flatMap(({ id, from }) =>
    addressesOf(from).flatMap((address) => {
      const served = restRequestOf(address);
      return served ? { id, method: served.method, path: served.path.replace(/(?<=^[^{]*):/, '/') } : [];
    }),
  );
  const found = takerOf(verbs, request);
  if (found) return { route: found.taker.id, headers: found.headers };
  const contract = routes.find(({ from }) => addressesOf(from).some((address) => address.startsWith('rest-openapi:')));
  return contract && { route: contract.id, headers: httpHeadersFor(request) };
}
