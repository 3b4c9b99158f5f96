import { isBefore, NEWEST_CAMEL } from '../../model/camel-version';
import { groupOf, listOf, plainText } from '../../model/node';
import { rule, type Site } from '../subject';

export const kameletBinding = rule({ name: 'kamelet-binding', needs: 'file' }, ({ sites, context }) =>
  sites
    .filter(({ node }) => node.inherited?.resource === 'KameletBinding')
    .map(({ node }) => ({
      node: node.id,
      kind: isBefore(context.camel, NEWEST_CAMEL) ? 'warning' : 'invalid',
      message: `Camel ${NEWEST_CAMEL} makes no route of a KameletBinding. Write "kind: Pipe" and "apiVersion: camel.apache.org/v1".`,
    })),
);

export const pipeErrorHandler = rule({ name: 'pipe-error-handler', needs: 'file' }, ({ sites }) =>
  sites.flatMap(({ node }) =>
    listOf(node.inherited?.unknownSettings).map((name) => ({
      node: node.id,
      kind: 'warning' as const,
      message: `"${plainText(name)}" has no effect in the errorHandler of a Pipe. Check its spelling.`,
    })),
  ),
);

/** Camel makes the step `kamelet` of each Kamelet between a Pipe's source and its last endpoint. */
function isKameletStep({ node, route, endpoint }: Site): boolean {
  if (node.kind === 'kamelet') return true;
  const isBetween = node.kind === 'to' && route?.children.at(-1) !== node;
  return route?.inherited?.resource !== undefined && isBetween && endpoint?.scheme === 'kamelet';
}

const hasDeadLetters = ({ route }: Site): boolean =>
  groupOf(route?.properties, 'errorHandler')?.deadLetterChannel !== undefined;

export const kameletFailure = rule({ name: 'kamelet-failure', needs: 'file' }, ({ sites }) =>
  sites
    .filter((site) => isKameletStep(site) && hasDeadLetters(site))
    .map(({ node }) => ({
      node: node.id,
      kind: 'warning',
      message:
        'With camel-kamelet 4.18, a failure in this Kamelet does not reach the dead letter channel, as it does here. One that a route calls with "to" does.',
    })),
);
