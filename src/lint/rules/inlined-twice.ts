import { isBefore } from '../../model/camel-version';
import { isRestVerb } from '../../model/clauses';
import type { RouteNode } from '../../model/node';
import { grouped, rule, type Subject } from '../subject';

function inlinesRoutes({ sites, context }: Subject): boolean {
  const { properties, overrides } = context.placeholders;
  const values = [...properties, ...(overrides ?? [])].filter(([key]) => /^camel\.rest\.inline-?routes$/i.test(key));
  const written = sites.flatMap(({ node }) =>
    node.kind === 'restConfiguration' ? (node.properties.inlineRoutes ?? []) : [],
  );
  const chosen = [...values.map(([, value]) => value), ...written].at(-1);
  return chosen === undefined ? !isBefore(context.camel, '4.5') : chosen === 'true';
}

export const inlinedTwice = rule({ name: 'inlined-twice', needs: 'module' }, (subject) => {
  const withIds = new Set(
    subject.sites.flatMap(({ node, top, endpoint }) =>
      node.kind === 'from' && top.properties.id && endpoint?.scheme === 'direct' ? endpoint.path : [],
    ),
  );
  // Each verb takes the route's id, so one that has an id cannot be shared between two rests either.
  const keyOf = (rest: RouteNode, path: string): string => (withIds.has(path) ? path : `${rest.id} ${path}`);
  const alike = grouped(subject.sites, ({ parent, top, endpoint }) =>
    parent && isRestVerb(parent.kind) && endpoint?.scheme === 'direct' ? keyOf(top, endpoint.path) : undefined,
  );
  const repeated = alike.flatMap((sites) => sites.slice(1));
  if (repeated.length === 0 || !inlinesRoutes(subject)) return [];
  return repeated.map(({ node, endpoint }) => ({
    node: node.id,
    kind: 'invalid',
    message: `Another verb already leads to direct:${endpoint?.path ?? ''}, and Camel makes that route a part of the verb. Give each a route of its own, or set inlineRoutes to false in the REST configuration.`,
  }));
});
