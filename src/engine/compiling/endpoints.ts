import { addressOf, uriOf } from '../../catalog/endpoint';
import { allSchemes, syntaxOf } from '../../catalog/grammar';
import { isJmsScheme } from '../../catalog/jms-options';
import { isSecretName, masked } from '../../catalog/secrets';
import { isComputed } from '../../model/code-marks';
import { slipOf } from '../../model/names';
import { own, textOf, type Properties } from '../../model/node';
import { hasQuery, parseUri, type Endpoint } from '../../model/uri';
import { CamelError } from '../../values/camel-error';
import { components } from '../components';
import type { Component, Consumer, EndpointContext, Poller } from '../components/component';
import { clash, CompileError, invalid, unsupported, type Report } from '../findings';
import type { ExpressionCompiler } from '../languages';
import { Options } from '../reading/options';
import type { Program } from '../reading/program';
import type { Scope } from '../reading/scope';
import { EXCHANGE_PATTERNS, type ExchangePattern } from '../running/exchange';
import { NOTHING, withPattern, type Processor } from '../running/processor';
import type { Runtime } from '../running/runtime';
import { beanKey } from '../stand-ins/stand-ins';
import { CODE_SCHEME, unknownCode } from '../stand-ins/unknown-code';

const MAX_CACHED = 1000;

export interface Source {
  readonly address: string;
  /** Absent where only the user can give the route a message. */
  readonly consumer?: Consumer;
  readonly operations?: Consumer['operations'];
  /** A message that the user sends to the address goes straight into the route. */
  readonly isEntrance: boolean;
  readonly usesBroker: boolean;
}

/** The endpoints of one step. */
export interface Endpoints {
  /** One that `isEarly` passes by the interceptors of this route and of later ones. */
  producer(properties: Properties, pattern?: ExchangePattern, isEarly?: boolean): Processor;
  consumer(properties: Properties): Source;
  /** For a URI that comes with a message. What is wrong with it is thrown as a `CamelError`. */
  producerAt(uri: string): Processor;
  pollerAt(uri: string): Poller;
  /** For a URI that is known now. */
  poller(uri: string): Poller;
}

/** Undefined for an endpoint that it leaves alone. */
export type SendInterceptor = (uri: string, send: Processor) => Processor | undefined;

/** Makes the route of the endpoint's Kamelet. Throws `CompileError`. */
type KameletMaker = (endpoint: Endpoint, sink: Processor | undefined, report: Report) => Processor;

/** As Camel writes an endpoint's URI. */
export const normalized = (uri: string): string => uri.replace(/:(\/\/)?/, '://');

export function cached<T>(make: (uri: string) => T): (uri: string) => T {
  let cache: Map<string, T> | undefined;
  return (uri) => {
    try {
      const known = (cache ??= new Map<string, T>()).get(uri);
      if (known) return known;
      const made = make(uri.trim());
      if (cache.size >= MAX_CACHED) cache.clear();
      cache.set(uri, made);
      return made;
    } catch (error) {
      throw error instanceof CompileError
        ? new CamelError('org.apache.camel.ResolveEndpointFailedException', `${uri}: ${error.message}`)
        : error;
    }
  };
}

function intercepted(interceptors: readonly SendInterceptor[], uri: string, send: Processor): Processor {
  for (const interceptor of interceptors) {
    const detour = interceptor(uri, send);
    if (detour) return detour;
  }
  return send;
}

/** Turns the `uri` of a node into a producer or consumer of its component, or else into its stand-in. */
export class EndpointCompiler {
  /** They apply to the sends of every route, whichever declares them. The first that fits takes an endpoint. */
  readonly sendInterceptors: SendInterceptor[] = [];
  readonly #consumed = new Set<string>();

  constructor(
    private readonly runtime: Runtime,
    private readonly program: Program,
    private readonly kamelet: KameletMaker,
  ) {}

  /** `owner` tells the step from others, through reloads. */
  within(scope: Scope, owner: string, languages: ExpressionCompiler, report: Report): Endpoints {
    const { runtime, program } = this;
    const note = (message: string, rule?: string): void => report({ kind: 'note', message, rule });

    const open = <T>(endpoint: Endpoint, use: (component: Component, context: EndpointContext) => T): T => {
      const { scheme, path } = endpoint;
      const component = this.#componentAt(endpoint);
      const meant = program.componentBehind(scheme);
      if (!component && !languages.standIns.has(addressOf(endpoint))) this.#checkSpelling(endpoint, report);
      if (!component)
        throw unsupported(
          syntaxOf(meant) === undefined
            ? `"${scheme}", which is not one of Camel's components`
            : `the ${meant} component`,
        );
      const defaults = [...this.#beanOptions(scheme, scope), ...scope.resolver.componentOptions(scheme)];
      const options = new Options(scheme, endpoint.options, defaults);
      const made = use(component, {
        scheme,
        path,
        address: addressOf(endpoint),
        options,
        runtime,
        program,
        languages,
        owner,
        note,
        isConsumed: (address) => this.#consumed.has(address),
      });
      options.ignore('lazyStartProducer', 'exceptionHandler', 'bridgeErrorHandler');
      options.rejectUnread();
      if (options.note) note(options.note);
      return made;
    };

    const resolved = (properties: Properties): Endpoint => {
      if (hasQuery(textOf(properties, 'uri') ?? '') && Object.keys(own(properties, 'parameters') ?? {}).length > 0)
        throw invalid('Camel takes options in the URI or under "parameters", but not in both.');
      return scope.resolver.endpoint(properties);
    };

    const sender = (endpoint: Endpoint): Processor => {
      const { scheme, path, options } = endpoint;
      const address = addressOf(endpoint);
      const isBean = scheme === 'bean' || scheme === 'class' || (path === '' && syntaxOf(scheme) === undefined);
      if (scheme === CODE_SCHEME) return languages.standIns.step(address, unknownCode(address).reason);
      if (isBean)
        return languages.standIns.step(
          beanKey(path || scheme, options.get('method') ?? options.get('methodName')),
          'Signalbox cannot run a Java bean.',
        );
      const yields = this.#componentAt(endpoint)?.yieldsToStandIn && languages.standIns.has(address);
      if (yields ?? own(runtime.host.settings?.standIns ?? {}, address)) return languages.standIns.step(address, '');
      if (address === 'kamelet:sink') return scope.sink ?? NOTHING;
      try {
        if (scheme === 'kamelet') return this.kamelet(endpoint, undefined, report);
        return open(endpoint, ({ producer }, context) => {
          if (!producer) throw invalid(`${scheme} can begin a route, but nothing can be sent to it.`);
          return withPattern(context.options.choice('exchangePattern', EXCHANGE_PATTERNS), producer(context));
        });
      } catch (error) {
        if (!(error instanceof CompileError) || error.kind === 'invalid') throw error;
        return languages.standIns.step(address, error.message);
      }
    };

    const producer: Endpoints['producer'] = (properties, pattern, isEarly) => {
      const interceptors = isEarly ? [...this.sendInterceptors] : this.sendInterceptors;
      const endpoint = resolved(properties);
      const send = sender(endpoint);
      const uri = normalized(
        uriOf({
          uri: addressOf(endpoint),
          parameters: Object.fromEntries([...endpoint.options].filter(([name]) => !isSecretName(name)).sort()),
        }),
      );
      // Not all interceptors are known until every route is compiled. The user's own message passes them by.
      let detour: Processor | undefined;
      return (exchange) => {
        detour ??= withPattern(pattern, scope.routeId === '' ? send : intercepted(interceptors, uri, send));
        if (exchange.properties.get('CamelToEndpoint') !== uri) exchange.properties.set('CamelToEndpoint', uri);
        return detour(exchange);
      };
    };

    const consumer: Endpoints['consumer'] = (properties) => {
      const endpoint = resolved(properties);
      const address = addressOf(endpoint);
      const entrance = { address, isEntrance: true, usesBroker: false };
      if (address === 'kamelet:source') return entrance;
      try {
        if (endpoint.scheme === 'kamelet') return { ...entrance, consumer: this.#kameletSource(endpoint, report) };
        return open(endpoint, (component, context) => {
          if (!component.consumer) throw invalid(`${endpoint.scheme} can be sent to, but cannot begin a route.`);
          if (component.exclusive?.(context) && this.#consumed.has(address))
            throw clash(`Another route already begins at ${address}.`);
          this.#consumed.add(address);
          const made = component.consumer(context);
          const isIdle = runtime.host.isPassive && (component.isEntrance ?? component === components.file);
          return {
            address,
            consumer: isIdle ? undefined : made,
            operations: made.operations,
            isEntrance: isIdle === true || (component.isEntrance ?? false),
            usesBroker: component.usesBroker ?? false,
          };
        });
      } catch (error) {
        if (!(error instanceof CompileError) || error.kind === 'invalid') throw error;
        const message = `${error.message} The route gets only the messages that you send it.`;
        report({ kind: 'unsupported', message, ...(!this.#componentAt(endpoint) && { isOutside: true }) });
        return entrance;
      }
    };

    const poller = (uri: string): Poller => {
      const endpoint = resolved({ uri });
      if (this.#componentAt(endpoint)?.poller)
        return open(endpoint, (component, context) => component.poller?.(context) as Poller);
      const standIn = languages.standIns.step(addressOf(endpoint), `Signalbox cannot poll ${endpoint.scheme}.`);
      return async (into) => (await standIn(into), true);
    };

    const producerAt = (uri: string): Processor => {
      if (this.#isNoComponent(parseUri(uri).scheme) && !languages.standIns.has(addressOf(parseUri(uri))))
        throw new CamelError(
          'org.apache.camel.NoSuchEndpointException',
          `No endpoint could be found for: ${masked('', uri)}`,
        );
      return producer({ uri });
    };
    return { producer, consumer, producerAt: cached(producerAt), pollerAt: cached(poller), poller };
  }

  #kameletSource(endpoint: Endpoint, report: Report): Consumer {
    let call = NOTHING;
    this.kamelet(endpoint, (exchange) => call(exchange), report);
    return { start: (route) => void (call = route.call), stop: () => undefined };
  }

  /** Whether the endpoint leads to a stand-in, whatever its placeholders say. */
  isOutside(uri: string): boolean {
    const { scheme } = parseUri(uri);
    return !isComputed(scheme) && scheme !== 'kamelet' && this.#componentOf(scheme) === undefined;
  }

  /** A project may name a component of its own, often by adding to the name of Camel's, as in `jmsTx`. */
  #checkSpelling({ scheme, path }: Endpoint, report: Report): void {
    const meant = this.#isNoComponent(scheme) && !/\d$/.test(scheme) ? slipOf(scheme, allSchemes()) : undefined;
    if (meant === undefined && path === '' && this.#isNoComponent(scheme) && !this.program.all('endpoint').length)
      throw invalid(`"${scheme}" is no URI and no bean of the project. Write it as in direct:${scheme}.`);
    if (meant === undefined) return;
    const message = `There is no component "${scheme}". Did you mean "${meant}"?`;
    const fix = { label: `Change to ${meant}`, respelling: { written: scheme, current: meant } };
    const isCommon = own(components, meant) !== undefined || isJmsScheme(meant);
    if (!isCommon || meant.length < 4 || (scheme.startsWith(meant) && !scheme.endsWith('s')))
      report({ kind: 'warning', message, rule: 'unknown-component', fix });
    else throw new CompileError('invalid', message, 'unknown-component', { fix });
  }

  #isNoComponent(scheme: string): boolean {
    const isKnown = scheme === CODE_SCHEME || syntaxOf(scheme) !== undefined || this.program.bean(scheme) !== undefined;
    return !isKnown && !isComputed(scheme) && this.#componentOf(scheme) === undefined;
  }

  #componentAt({ scheme, path }: Endpoint): Component | undefined {
    const component = this.#componentOf(scheme);
    return component?.covers?.(path) === false ? undefined : component;
  }

  #componentOf(scheme: string): Component | undefined {
    const meant = this.program.componentBehind(scheme);
    const isJms = isJmsScheme(meant) || own(this.runtime.host.settings?.components ?? {}, scheme) !== undefined;
    // An HTTP component under another name takes a whole URL for its path, which only Camel makes sense of.
    const isOwn = meant === scheme || !meant.startsWith('http');
    return (isOwn ? own(components, meant) : undefined) ?? (isJms ? components.jms : undefined);
  }

  /** A bean under a component's name gives defaults for its endpoints, by itself or through its `configuration`. */
  #beanOptions(scheme: string, { resolver }: Scope): [string, string][] {
    const { properties = new Map<string, string>() } = this.program.bean(scheme) ?? {};
    const configuration = this.program.bean(properties.get('configuration') ?? '')?.properties ?? [];
    return [...configuration, ...properties].map(([name, value]) => [name, resolver.componentOption(name, value)]);
  }
}
