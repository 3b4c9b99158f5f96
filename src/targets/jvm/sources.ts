import { canonical } from '../../catalog/canonical';
import { isContainer, isRestVerb } from '../../model/clauses';
import { textOf, type RouteNode } from '../../model/node';
import { LineIndex } from '../../model/source';
import { nameOf } from '../../project/paths';
import { align, flatNodes, flatSteps, outlineOf, type Alignment } from './alignment';
import { addressesOf, isHandler, likenessOfAddresses, plainAddress } from './likeness';
import type { JvmRoute, JvmStep } from './protocol';

// Finds the source of a running route. Ids and line numbers help where there are any, and none is needed.

export interface SourceFile {
  readonly path: string;
  /** The folder of its module. */
  readonly module?: string;
  readonly text: string;
  readonly nodes: readonly RouteNode[];
  /** Fills in the placeholders that have values in the project. */
  readonly fill: (text: string) => string;
}

export interface SourceRoute {
  readonly path: string;
  readonly module: string | undefined;
  readonly id: string | undefined;
  /** For a REST operation, its verb. */
  readonly from: RouteNode;
  readonly line: number;
  /** As written, and with the project's values. */
  readonly addresses: readonly string[];
  readonly steps: readonly RouteNode[];
  readonly outline: string;
  readonly handlers: readonly RouteNode[];
  readonly isTemplate: boolean;
}

export interface Match extends Alignment {
  readonly source: SourceRoute;
}

interface SourceHandler {
  readonly path: string;
  readonly node: RouteNode;
}

const SHORTLIST = 8;

/** `classpath:camel/orders.yaml`, `Orders.java` and `source:app.Orders$1` all give the name without its ending. */
function stemOf(location: string): string {
  const name = nameOf(location).replace(/\.(java|class|xml|ya?ml)$|\$.*/, '');
  return name.replace(/.*:/, '').replace(/^([a-z]\w*\.)+(?=[A-Z])/, '');
}

const mainStepsOf = ({ steps }: JvmRoute): JvmStep[] => flatSteps(steps.filter((step) => !isHandler(step)));

export class Sources {
  readonly #routes: SourceRoute[] = [];
  readonly #handlers: SourceHandler[] = [];
  readonly #taken = new Set<SourceRoute>();
  readonly #likeliestModule: string | undefined;

  /** Of two routes that fit alike, the one in the earlier file wins. */
  constructor(files: readonly SourceFile[], running: readonly JvmRoute[]) {
    for (const file of files) {
      const lines = new LineIndex(file.text);
      for (const node of canonical(file.nodes)) this.#add(node, file, lines, false);
    }
    this.#likeliestModule = this.#moduleWithMostOf(running);
  }

  /** The modules of one project often have routes that look alike. */
  #moduleWithMostOf(running: readonly JvmRoute[]): string | undefined {
    const names = new Set(running.flatMap(({ id, from }) => [id, ...addressesOf(from)]));
    const counts = new Map<string | undefined, number>();
    for (const { module, id = '', addresses } of this.#routes)
      if (names.has(id) || addresses.some((address) => names.has(address)))
        counts.set(module, (counts.get(module) ?? 0) + 1);
    return [...counts].sort(([, a], [, b]) => b - a)[0]?.[0];
  }

  #add(node: RouteNode, file: SourceFile, lines: LineIndex, isTemplate: boolean): void {
    if (isHandler(node)) this.#handlers.push({ path: file.path, node });
    else if (isContainer(node.kind) || node.kind === 'rest')
      for (const child of node.children) this.#add(child, file, lines, node.kind === 'routeTemplate');
    else if (node.kind === 'route' || isRestVerb(node.kind)) this.#addRoute(node, file, lines, isTemplate);
  }

  #addRoute(node: RouteNode, { path, module, fill }: SourceFile, lines: LineIndex, isTemplate: boolean): void {
    const from = node.children.find(({ kind }) => kind === 'from') ?? node;
    // An older REST operation holds a whole route.
    const children = node.children.flatMap((child) => (child.kind === 'route' ? child.children : child));
    const steps = flatNodes(children.filter((child) => !isHandler(child)));
    const written = from.kind === 'from' ? plainAddress(from.properties) : undefined;
    const id = textOf(node.properties, 'id');
    this.#routes.push({
      path,
      module,
      id: id && fill(id),
      from,
      line: lines.positionAt(from.range.start).line,
      addresses: written === undefined ? [] : [written, plainAddress({ uri: fill(written) }) ?? written],
      steps,
      outline: outlineOf(steps),
      handlers: children.filter(isHandler),
      isTemplate,
    });
  }

  match(route: JvmRoute): Match | undefined {
    const steps = mainStepsOf(route);
    const score = this.#scorer(route, outlineOf(steps));
    const shortlist = this.#routes
      .map((source) => ({ source, points: score(source) }))
      .filter(({ points }) => points > 0)
      .sort((a, b) => b.points - a.points)
      .slice(0, SHORTLIST)
      .map(({ source, points }) => {
        const alignment = align(steps, source.steps);
        const share = alignment.agreeing / Math.max(steps.length, 1);
        return { match: { ...alignment, source }, points: points + (alignment.isExact ? 3 : 0) + 2 * share };
      });
    const [best] = shortlist.sort((a, b) => b.points - a.points);
    if (best) this.#taken.add(best.match.source);
    return best?.match;
  }

  /** 0 for a route that cannot be its source. */
  #scorer({ id, from, location }: JvmRoute, outline: string): (source: SourceRoute) => number {
    const addresses = addressesOf(from);
    const stem = location === undefined ? undefined : stemOf(location);
    // Camel 4 puts the steps of a `direct` route into the REST operation that calls it.
    const isRest = addresses.some((address) => address.startsWith('rest:'));
    return (source) => {
      const hasId = source.id === id;
      const hasAddress = source.addresses.some((address) => addresses.includes(address));
      const isInFile = stem !== undefined && stem === stemOf(source.path);
      const isAtLine = isInFile && source.line === from.line;
      const isVerb = source.from.kind !== 'from';
      const mayBegin = isRest || (!isVerb && likenessOfAddresses(source.addresses[0], addresses) === 'unknown');
      const hasOutline = source.outline === outline;
      if (!hasId && !hasAddress && !isAtLine && !(mayBegin && hasOutline)) return 0;
      const signs = [
        [hasId, 6],
        [hasAddress, 4],
        [isInFile, 3],
        [isAtLine, 3],
        [hasOutline, 3],
        [source.module === this.#likeliestModule, 2],
        [source.isTemplate || !this.#taken.has(source), 1],
      ] as const;
      return signs.reduce((sum, [isThere, points]) => sum + (isThere ? points : 0), 0);
    };
  }

  /** Camel gives each route a copy of the handlers of its file, and of the route configurations. */
  matchHandler(handler: JvmStep, route: SourceRoute | undefined): Alignment | undefined {
    const steps = flatSteps([handler]);
    const inFile = this.#handlers.filter(({ path }) => path === route?.path);
    const candidates = [...(route?.handlers ?? []), ...[...inFile, ...this.#handlers].map(({ node }) => node)];
    const exact = [...new Set(candidates)]
      .filter(({ kind }) => kind === handler.kind)
      .map((node) => ({ node, alignment: align(withoutCondition(steps), flatNodes([node])) }))
      .filter(({ alignment }) => alignment.isExact);
    return (exact.find(({ node }) => catchesAlike(node, handler)) ?? exact[0])?.alignment;
  }
}

/** Older releases keep an interceptor's condition as a `when` around its steps. */
function withoutCondition(steps: readonly JvmStep[]): readonly JvmStep[] {
  const [handler, first] = steps;
  return handler?.kind.startsWith('intercept') && first?.kind === 'when' ? steps.toSpliced(1, 1) : steps;
}

function catchesAlike({ properties }: RouteNode, { label }: JvmStep): boolean {
  const written = JSON.stringify(properties.exception ?? []);
  const names = label?.split(', ').map((name) => name.replace(/.*[.$]/, '')) ?? [];
  return names.every((name) => new RegExp(`[".$]${name.replace(/\W/g, '')}"`).test(written));
}
