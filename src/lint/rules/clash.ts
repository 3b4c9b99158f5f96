import { isBefore, NEWEST_CAMEL } from '../../model/camel-version';
import { isComputed } from '../../model/code-marks';
import { textOf } from '../../model/node';
import { nameOf } from '../../project/paths';
import { grouped, rule, type Site } from '../subject';

// Between files that a module's runtime loads together. A clash inside one file is found in that file.

function clashes(sites: readonly Site[], keyOf: (site: Site) => string | undefined): [first: Site, later: Site][] {
  const together = sites.filter(({ file, top }) => file.isDiscovered && top.kind === 'route');
  return grouped(together, keyOf).flatMap(([first, ...rest]) =>
    rest.flatMap((later): [Site, Site][] => (first && later.file !== first.file ? [[first, later]] : [])),
  );
}

const idOf = ({ node }: Site): string | undefined =>
  node.kind === 'route' ? textOf(node.properties, 'id') : undefined;

export const idInTwoFiles = rule({ name: 'duplicate-id', needs: 'module' }, ({ sites, context }) =>
  clashes(sites, (site) => (isComputed(idOf(site) ?? '') ? undefined : idOf(site))).map(([first, later]) => ({
    node: later.node.id,
    // An earlier Camel lets the later route replace the other, with no word.
    kind: isBefore(context.camel, NEWEST_CAMEL) ? 'warning' : 'invalid',
    message: `A route in ${nameOf(first.file.path)} already has the id "${idOf(later) ?? ''}", and Camel does not run both. Give this one its own.`,
  })),
);

export const consumerInTwoFiles = rule({ name: 'camel', needs: 'module' }, ({ sites }) =>
  clashes(sites, ({ node, endpoint, route }) => {
    const isFixed = endpoint?.scheme === 'direct' && !isComputed(endpoint.path);
    const maySleep =
      route?.unread !== undefined ||
      route?.properties.autoStartup !== undefined ||
      route?.properties.precondition !== undefined;
    return node.kind === 'from' && isFixed && !maySleep ? endpoint.path : undefined;
  }).map(([first, later]) => ({
    node: later.node.id,
    kind: 'invalid',
    message: `A route in ${nameOf(first.file.path)} already begins at direct:${later.endpoint?.path ?? ''}.`,
  })),
);
