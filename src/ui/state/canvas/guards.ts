import { sharedErrorHandlerOf } from '../../../catalog/canonical';
import { shortName } from '../../../catalog/describe';
import { Program } from '../../../engine/reading/program';
import { groupOf, listOf, plainText, textOf, type NodeId, type Properties, type RouteNode } from '../../../model/node';
import type { Guard } from '../run/findings';

// Which error handlers guard which route. The choices are those of `engine/compiling/compiler.ts`.

export interface GuardingFile {
  readonly name: string;
  readonly nodes: readonly RouteNode[];
}

type Origin = Pick<Guard, 'node' | 'origin'>;
interface Clause {
  readonly clause: RouteNode;
  readonly origin: string;
}

const OWN = 'the route itself';
const OF_FILE = 'this file';
const MATTERS = /^(route|routeTemplate|routeConfiguration|onException|errorHandler|redeliveryPolicyProfile)$/;

/** Steps have no say in it, and there may be thousands. */
function withoutSteps(nodes: readonly RouteNode[]): RouteNode[] {
  const kept = nodes.filter(({ kind }) => MATTERS.test(kind));
  return kept.map((node) => ({ ...node, children: withoutSteps(node.children) }));
}

function redeliveriesOf(settings: Properties): string[] {
  const count = textOf(groupOf(settings, 'redeliveryPolicy') ?? {}, 'maximumRedeliveries');
  if (count === undefined || count === '0') return [];
  if (count.startsWith('-')) return ['endless redeliveries'];
  return [count === '1' ? '1 redelivery' : `${count} redeliveries`];
}

const namedHandler = (ref: string, at: Origin): Guard => ({
  ...at,
  kind: 'handler',
  label: ref || 'Error handler',
  summary: `Error handler ${ref}`.trim(),
});

function handlerGuard(handler: Properties, at: Origin): Guard {
  const type = Object.keys(handler).find((name) => name !== 'id') ?? '';
  const settings = groupOf(handler, type) ?? {};
  const redeliveries = redeliveriesOf(settings);
  if (type === 'noErrorHandler') return { ...at, kind: 'none', label: 'No error handler', summary: 'No error handler' };
  if (type === 'refErrorHandler') return namedHandler(textOf(settings, 'ref') ?? textOf(handler, type) ?? '', at);
  if (type === 'deadLetterChannel') {
    const address = plainText(settings.deadLetterUri).replace(/\?.*/, '');
    const summary = [`Dead letter channel ${address}`.trim(), ...redeliveries].join(', ');
    return { ...at, kind: 'deadLetters', label: 'Dead letters', summary };
  }
  const title = type.includes('Transaction') ? 'Transaction error handler' : 'Default error handler';
  return { ...at, kind: 'handler', label: redeliveries[0] ?? title, summary: [title, ...redeliveries].join(', ') };
}

const typesOf = ({ properties }: RouteNode): string[] =>
  listOf(properties.exception).map((type) => plainText(type).trim());

const hasCondition = ({ properties }: RouteNode): boolean => properties.onWhen !== undefined;

/** The route's own clause for a class comes before a shared one, and among its like the last one counts. */
function clauseGuards(own: readonly Clause[], shared: readonly Clause[]): Guard[] {
  const guardsAmong = (group: readonly Clause[], ahead: readonly Clause[]): Guard[] =>
    group.flatMap(({ clause, origin }, at) => {
      const later = hasCondition(clause) ? [] : group.slice(at + 1);
      const rivals = [...ahead, ...later].map((rival) => rival.clause).filter((rival) => !hasCondition(rival));
      const taken = new Set(rivals.flatMap(typesOf));
      const types = typesOf(clause).filter((type) => !taken.has(type));
      if (types.length === 0) return [];
      const label = types.map(shortName).join(', ');
      const condition = hasCondition(clause) ? ['on a condition'] : [];
      const summary = [`On ${label}`, ...condition, ...redeliveriesOf(clause.properties)].join(', ');
      return { node: clause.id, origin, kind: 'clause', label, summary };
    });
  return [...guardsAmong(own, []), ...guardsAmong(shared, own)];
}

const clausesIn = (nodes: readonly RouteNode[], origin: string): Clause[] =>
  nodes.filter(({ kind }) => kind === 'onException').map((clause) => ({ clause, origin }));

class Guarding {
  readonly #program: Program;
  readonly #written: readonly RouteNode[];
  /** Of each configuration that stands in another file. */
  readonly #fileNames = new Map<NodeId, string>();

  constructor(
    open: GuardingFile,
    files: readonly GuardingFile[],
    private readonly fill: (text: string) => string,
  ) {
    this.#written = withoutSteps(open.nodes);
    this.#program = new Program(files.map(({ nodes }) => withoutSteps(nodes)));
    for (const { name, nodes } of files.filter((file) => file !== open))
      for (const { id } of nodes) this.#fileNames.set(id, name);
  }

  byRoute(): Map<NodeId, Guard[]> {
    const [nodes = []] = new Program([this.#written]).files;
    const ofFile = clausesIn(nodes, OF_FILE);
    const routes = nodes.filter(({ kind }) => kind === 'route');
    // A route that is made from a template does not get the clauses of the template's file.
    const templated = nodes.flatMap(({ kind, children }) => (kind === 'routeTemplate' ? children : []));
    const all = [
      ...routes.map((route) => [route.id, this.#guardsOf(route, ofFile)] as const),
      ...templated
        .filter(({ kind }) => kind === 'route')
        .map((route) => [route.id, this.#guardsOf(route, [])] as const),
    ];
    return new Map(all.filter(([, guards]) => guards.length > 0));
  }

  #guardsOf(route: RouteNode, ofFile: readonly Clause[]): Guard[] {
    const wanted = textOf(route.properties, 'routeConfigurationId');
    const configurations = this.#program.configurationsFor(wanted && this.fill(wanted));
    const handler = this.#handlerOf(route, configurations);
    // With no error handler, nothing asks the clauses.
    if (handler?.kind === 'none') return [handler];
    const configured = configurations.flatMap((one) => clausesIn(one.children, this.#originOf(one)));
    const clauses = clauseGuards(clausesIn(route.children, OWN), [...ofFile, ...configured]);
    return handler ? [handler, ...clauses] : clauses;
  }

  #handlerOf(route: RouteNode, configurations: readonly RouteNode[]): Guard | undefined {
    const own = { node: route.id, origin: OWN };
    const handler = groupOf(route.properties, 'errorHandler');
    if (handler) {
      const written = this.#written.flatMap((node) => [node, ...node.children]).find(({ id }) => id === route.id);
      const definition = written && sharedErrorHandlerOf(written, this.#written);
      return handlerGuard(handler, definition ? { node: definition.id, origin: OF_FILE } : own);
    }
    const ref = textOf(route.properties, 'errorHandlerRef');
    if (ref !== undefined) return namedHandler(ref, { ...own, origin: 'a bean' });
    const configuration = configurations.findLast(({ properties }) => groupOf(properties, 'errorHandler'));
    const configured = configuration && groupOf(configuration.properties, 'errorHandler');
    return configured && handlerGuard(configured, { node: configuration.id, origin: this.#originOf(configuration) });
  }

  #originOf({ id, properties }: RouteNode): string {
    const name = textOf(properties, 'id');
    const configuration = name === undefined ? 'the route configuration' : `the route configuration ${name}`;
    return `${configuration} in ${this.#fileNames.get(id) ?? OF_FILE}`;
  }
}

/** For the routes of `open`, which is one of the `files` that run together. `fill` gives placeholders their values. */
export function guardsByRoute(
  open: GuardingFile,
  files: readonly GuardingFile[],
  fill: (text: string) => string,
): Map<NodeId, Guard[]> {
  return new Guarding(open, files, fill).byRoute();
}
