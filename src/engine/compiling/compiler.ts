import { addressOf } from '../../catalog/endpoint';
import { kameletAt } from '../../catalog/kamelets';
import { NEWEST_CAMEL } from '../../model/camel-version';
import { isRestVerb } from '../../model/clauses';
import { slipOf } from '../../model/names';
import { groupOf, plainText, textOf, type NodeId, type Properties, type RouteNode } from '../../model/node';
import { withKnownValues } from '../../model/placeholders';
import { specificationOf } from '../../model/rest';
import { parseUri, type Endpoint } from '../../model/uri';
import type { ConsumedRoute } from '../components/component';
import { CONTRACT, VERB } from '../components/http/consumer';
import { readHandler } from '../errors/reactions';
import { clash, CompileError, invalid, missingValue, type Finding, type Report } from '../findings';
import { environmentOf } from '../languages';
import type { StepContext } from '../patterns/pattern';
import { variableOfRoute } from '../patterns/variables';
import { isHandler, pairsIn, type Program } from '../reading/program';
import type { Resolver } from '../reading/resolver';
import type { Guard, Scope } from '../reading/scope';
import { inRoute, pipeline, type Processor } from '../running/processor';
import type { Reentries } from '../running/reentries';
import type { Runtime } from '../running/runtime';
import type { UnknownCode } from '../stand-ins/unknown-code';
import { EndpointCompiler, type Source } from './endpoints';
import { errorHandlerWith, interceptors, onCompletions, type Handlers } from './handlers';
import {
  isStockNode,
  noSuchKamelet,
  obstacleIn,
  parametersAt,
  reportUnknownParameters,
  stockTemplate,
} from './kamelets';
import { StepCompiler } from './step-compiler';

export interface CompiledRoute extends Source {
  readonly id: string;
  readonly from: NodeId;
  readonly route: ConsumedRoute;
  /** What its steps do before any route starts. */
  readonly preparations: Runtime['onStart'];
}

/** Where a route stands, and what it is made from. */
interface Setting {
  readonly resolver: Resolver;
  /** Those of its file. */
  readonly handlers: readonly RouteNode[];
  readonly id?: string;
  /** Its consumer does all the work, so it has no steps. */
  readonly isContract?: true;
  readonly kamelet?: { readonly sink: Processor | undefined };
}

/** They are read where they are used. */
const DEFINITIONS = /^(bean|routeTemplate|routeConfiguration|restConfiguration)$/;
const MAX_NESTED_KAMELETS = 20;

/** Turns the routes of a program into functions. */
export class RouteCompiler {
  /** Those without errors. */
  readonly routes: CompiledRoute[] = [];
  /** The `from` of each route with an error in it, or in a handler of its. */
  readonly refused: { readonly id: string; readonly from: NodeId }[] = [];
  readonly endpoints: EndpointCompiler;
  readonly #steps: StepCompiler;
  readonly #routeIds = new Set<string>();
  #unnamed = 0;
  #openKamelets = 0;

  constructor(
    private readonly runtime: Runtime,
    private readonly program: Program,
    private readonly resolver: Resolver,
  ) {
    this.endpoints = new EndpointCompiler(runtime, program, (endpoint, sink, report) =>
      this.#kamelet(endpoint, sink, report),
    );
    this.#steps = new StepCompiler(runtime, program, this.endpoints);
    runtime.keepsOriginals = /useOriginal|originalBody/.test(JSON.stringify(program.files));
    for (const { node, advice } of program.outdated) {
      const message = `This works on Camel ${runtime.host.camel ?? ''}. Camel ${NEWEST_CAMEL} wants ${advice}.`;
      this.#steps.reportFor({ id: node })({ kind: 'warning', message, rule: 'older-camel' });
    }
    for (const nodes of program.files) {
      const setting = { resolver, handlers: nodes.filter(({ kind }) => isHandler(kind)) };
      for (const node of nodes) this.#steps.attempt(node, () => this.#definition(node, setting));
    }
  }

  get findings(): Finding[] {
    return [...this.#steps.findings.values()];
  }

  has(node: NodeId): boolean {
    return this.routes.some(({ from }) => from === node) || this.reentries.has(node);
  }

  get reentries(): Reentries {
    return this.#steps.reentries;
  }

  #definition(node: RouteNode, setting: Setting): void {
    const { kind, properties, children } = node;
    if (kind === 'route') this.#route(node, setting);
    else if (specificationOf(node) !== undefined) this.#route(routeOfContract(node), { ...setting, isContract: true });
    else if (kind === 'rest')
      for (const verb of children.filter((child) => isRestVerb(child.kind)))
        this.#steps.attempt(verb, () => this.#route(routeOfVerb(node, verb), setting));
    else if (kind === 'templatedRoute') {
      const name = plainText(properties.routeTemplateRef);
      const template = this.program.template(name);
      // It may be in a library, where Signalbox does not look.
      const meant = template
        ? undefined
        : slipOf(
            name,
            this.program.all('routeTemplate').map((one) => plainText(one.properties.id)),
          );
      if (meant !== undefined) throw invalid(`There is no route template "${name}". Did you mean "${meant}"?`);
      if (!template)
        throw missingValue(`There is no route template "${name}". Is the file that holds it running?`, undefined);
      this.#instantiate(template, pairsIn(properties, 'parameter', 'name', 'value'), {
        handlers: [],
        id: textOf(properties, 'routeId'),
      });
    } else if (!isHandler(kind) && !DEFINITIONS.test(kind))
      this.#steps.reportFor(node)({
        kind: 'note',
        message: `"${kind}" has no effect in Signalbox, and is kept for Camel.`,
      });
  }

  #kamelet(endpoint: Endpoint, sink: Processor | undefined, report: Report): Processor {
    const name = kameletAt(endpoint) ?? endpoint.path;
    const template = this.program.template(name) ?? stockTemplate(name);
    if (!template) throw noSuchKamelet(name);
    if (this.#openKamelets >= MAX_NESTED_KAMELETS) throw invalid(`The Kamelet ${name} uses itself without end.`);
    const isStock = isStockNode(template.id);
    if (isStock) reportUnknownParameters(name, template, endpoint, report);
    const parameters = parametersAt(name, endpoint, this.resolver.sources);
    const setting = { handlers: [], id: `${name}-${String(++this.#unnamed)}`, kamelet: { sink } };
    const make = (): Processor | undefined => this.#instantiate(template, parameters, setting);
    this.#openKamelets++;
    try {
      const call = isStock ? this.#stockKamelet(template, make, report) : make();
      if (!call) throw invalid(`The Kamelet ${name} has errors.`);
      return call;
    } finally {
      this.#openKamelets--;
    }
  }

  /** Its template is in no file, so what is found there is said of the step that uses it. */
  #stockKamelet(template: RouteNode, make: () => Processor | undefined, report: Report): Processor | undefined {
    const routeCount = this.routes.length;
    const preparations = this.runtime.onStart.splice(0);
    const errors = this.#steps.errors;
    try {
      const call = make();
      const findings = this.#steps.takeFindings(isStockNode);
      const obstacle = obstacleIn(template, findings);
      if (obstacle) {
        this.routes.length = routeCount;
        this.#steps.errors = errors;
        throw obstacle;
      }
      for (const { message, standIn } of findings.filter(({ kind }) => kind === 'note'))
        report({ kind: 'note', message: `In the Kamelet: ${message}`, ...(standIn && { standIn }) });
      return call;
    } finally {
      this.runtime.onStart.unshift(...preparations);
    }
  }

  #instantiate(
    template: RouteNode,
    given: Iterable<readonly [string, string]>,
    setting: Omit<Setting, 'resolver'>,
  ): Processor | undefined {
    const parameters = new Map([
      ...pairsIn(template.properties, 'templateParameter', 'name', 'defaultValue'),
      ...given,
    ]);
    const optional = new Map(pairsIn(template.properties, 'templateParameter', 'name', 'required'));
    const missing = pairsIn(template.properties, 'templateParameter', 'name', 'name').find(
      ([name]) => !parameters.has(name) && optional.get(name) !== 'false',
    );
    const what = setting.kamelet ? 'Kamelet' : 'template';
    if (missing) throw invalid(`The ${what} ${plainText(template.properties.id)} needs the parameter "${missing[0]}".`);
    for (const [name] of pairsIn(template.properties, 'templateBean', 'name', 'name')) parameters.set(name, name);
    const route = template.children.find(({ kind }) => kind === 'route') ?? {
      ...template,
      kind: 'route',
      properties: {},
    };
    return this.#route(route, { ...setting, resolver: this.resolver.withParameters(parameters) });
  }

  /** Gives the route as something to call, unless it has errors. */
  #route(node: RouteNode, setting: Setting): Processor | undefined {
    const { resolver } = setting;
    const written = textOf(node.properties, 'id');
    const routeId = setting.id ?? withKnownValues(written ?? `route${String(++this.#unnamed)}`, resolver.sources);
    const scope: Scope = {
      routeId,
      resolver,
      environment: environmentOf(this.runtime, resolver),
      sink: setting.kamelet?.sink,
    };
    const errors = this.#steps.errors;
    const count = this.routes.length;
    const compiled = this.#steps.compile(node, scope, (route) => this.#compileRoute(route, setting));
    if (this.#steps.errors === errors) return compiled instanceof CompileError ? undefined : compiled;
    // The routes of the Kamelets that it uses go with it.
    this.routes.length = count;
    this.runtime.onStart.length = 0;
    if (!setting.kamelet) this.refused.push({ id: routeId, from: node.children[0]?.id ?? node.id });
    return undefined;
  }

  #unknownSource({ node }: StepContext, { key, reason }: UnknownCode): Source {
    const message = `${reason} Until it has one, the route gets only the messages that you send it.`;
    this.#steps.reportFor(node)({ kind: 'unsupported', message, standIn: key });
    return { address: addressOf(parseUri(plainText(node.properties.uri))), isEntrance: true, usesBroker: false };
  }

  #handlers(all: readonly RouteNode[], scope: Scope): Handlers {
    return (kind, read, among = all) =>
      among.flatMap((handler) => {
        if (handler.kind !== kind) return [];
        const compiled = this.#steps.compile(handler, scope, (inner) =>
          read(inner, this.#steps.observed(handler, scope.routeId, inner.steps())),
        );
        return compiled === undefined || compiled instanceof CompileError ? [] : [compiled];
      });
  }

  #compileRoute(context: StepContext, { handlers: ofFile, kamelet, isContract }: Setting): Processor | undefined {
    const { node, scope, options, runtime } = context;
    const { routeId: id } = scope;
    const [from, ...children] = node.children;
    if (from?.kind !== 'from') throw invalid('The route has no "from".');
    if (options.boolean('precondition') === false) return undefined;

    const configurations = kamelet ? [] : this.program.configurationsFor(options.text('routeConfigurationId'));
    const ofRoute = children.filter(({ kind }) => isHandler(kind));
    const ofConfigurations = configurations.flatMap((configuration) => configuration.children);
    const shared = [...ofFile, ...ofConfigurations];
    const handlersUnder = (changes: Partial<Scope>): Handlers =>
      this.#handlers([...ofRoute, ...shared], { ...scope, ...changes });
    const handler = readHandler(context, configurations, kamelet !== undefined);
    const { guard, aroundRoute, turnsAway } = errorHandlerWith(context, handler, { ofRoute, shared }, handlersUnder);
    let receiving = undefined as Guard | undefined;
    const source = this.#steps.compile(from, scope, (inner) => {
      inner.options.take(['uri']);
      receiving = variableOfRoute(inner);
      return inner.unknown
        ? this.#unknownSource(inner, inner.unknown)
        : inner.endpoints.consumer(inner.node.properties);
    });
    const address = source instanceof CompileError ? '' : (source?.address ?? '');
    const { onEntry, intercept, ofSends } = interceptors(handlersUnder({ guard }), address);
    const declared = { ofRoute, ofFile, ofConfigurations };
    const completing = onCompletions(handlersUnder({ guard, intercept }), declared, { ...scope, intercept });
    const body = aroundRoute(pipeline(context.each({ guard, routeGuard: guard, intercept })));
    const completable = completing?.(body);
    const completed: Processor = completable
      ? (exchange) => (turnsAway(exchange) ? body : completable)(exchange)
      : body;
    const intercepted = onEntry.length > 0 ? pipeline([...onEntry, completed]) : completed;
    const steps = receiving?.(intercepted) ?? intercepted;
    this.endpoints.sendInterceptors.push(...ofSends);
    if (this.#routeIds.has(id)) throw clash(`Another route already has the id "${id}".`, 'duplicate-id');
    this.#routeIds.add(id);
    if (children.length === 0 && !isContract) throw invalid('The route has no steps, and Camel needs at least one.');
    options.ignore(
      'group',
      'streamCache',
      'trace',
      'messageHistory',
      'startupOrder',
      'logMask',
      'shutdownRoute',
      'shutdownRunningTask',
      'routeProperty',
      'nodePrefixId',
    );
    const unheeded = options.take(['routePolicyRef', 'inputType', 'outputType', 'delayer']);
    if (unheeded.length > 0)
      this.#steps.reportFor(node)({
        kind: 'unsupported',
        message: `The route runs without its ${unheeded.join(' and ')}, which Signalbox cannot run.`,
      });
    const autoStartup = options.boolean('autoStartup') ?? true;
    if (!autoStartup) context.note('The route does not start, because autoStartup is false.');
    if (!source || source instanceof CompileError || !autoStartup) return undefined;

    const origin = { endpoint: source.address, route: { id, from: from.id } };
    const entered = this.#steps.observed(from, id, steps);
    const stopping = isStockNode(from.id) ? undefined : runtime.host.debugger;
    const begun = stopping?.before(from.id, runtime, steps) ?? steps;
    const call = inRoute(id, entered);
    const run: ConsumedRoute['run'] = (exchange, around) =>
      runtime.run(exchange, origin, around ? around(begun, guard ?? aroundRoute) : begun);
    this.routes.push({
      ...source,
      id,
      from: from.id,
      preparations: runtime.onStart.splice(0),
      route: { run, call, lastNode: completing ? undefined : children.at(-1)?.id },
    });
    return call;
  }
}

function routeOfContract(rest: RouteNode): RouteNode {
  if (rest.children.some(({ kind }) => isRestVerb(kind)))
    throw invalid('Camel takes a contract or verbs in one REST service, but not both.');
  const id = textOf(groupOf(rest.properties, 'openApi') ?? {}, 'routeId');
  const endpoint = { uri: `rest:${CONTRACT}:${specificationOf(rest) ?? ''}`, parameters: { [VERB]: rest.properties } };
  const from = { ...rest, kind: 'from', properties: endpoint };
  return { ...rest, kind: 'route', properties: id === undefined ? {} : { id }, children: [from] };
}

/** To Camel, each verb is a route that begins at a `rest` endpoint. */
function routeOfVerb(rest: RouteNode, verb: RouteNode): RouteNode {
  const path = [rest, verb]
    .map(({ properties }) => plainText(properties.path))
    .join('/')
    .replace(/\/+/g, '/');
  const id = textOf(verb.properties, 'routeId') ?? textOf(verb.properties, 'id');
  const properties: Properties = {
    ...(id !== undefined && { id }),
    ...(verb.properties.disabled !== undefined && { disabled: verb.properties.disabled }),
  };
  const endpoint = {
    uri: `rest:${verb.kind}:${path}`,
    parameters: { [VERB]: { ...rest.properties, ...verb.properties } },
  };
  const from = { ...verb, kind: 'from', properties: endpoint, children: [] };
  if (verb.children.length === 0)
    throw invalid(`The ${verb.kind} of ${path} has no "to", and Camel does not start without one.`);
  const steps = verb.children.flatMap((child) => (child.kind === 'route' ? child.children : child));
  return { ...verb, kind: 'route', properties, children: [from, ...steps] };
}
