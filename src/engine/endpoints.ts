import { syntaxOf } from '../catalog/grammar';
import { addressOf } from '../catalog/endpoint';
import { own, textOf, type Properties } from '../model/node';
import { hasQuery } from '../model/uri';
import type { Component, Consumer, EndpointContext } from './components/component';
import { components } from './components/index';
import { EXCHANGE_PATTERNS, type ExchangePattern } from './exchange';
import { invalid, unsupported } from './findings';
import { Options } from './options';
import { runThen, type Processor } from './processor';
import type { Resolver } from './resolver';
import type { Runtime } from './runtime';

type Note = (message: string) => void;

/** Sends with another pattern than the exchange's own, which it has again afterwards. */
export function withPattern(pattern: ExchangePattern | undefined, send: Processor): Processor {
  if (!pattern) return send;
  return (exchange) => {
    const before = exchange.pattern;
    exchange.pattern = pattern;
    return runThen(send, exchange, () => (exchange.pattern = before));
  };
}

/** Turns the `uri` of a node into a producer or consumer of its component. */
export class EndpointCompiler {
  usesBroker = false;
  readonly #consumed = new Set<string>();

  constructor(
    private readonly runtime: Runtime,
    private readonly resolver: Resolver,
  ) {}

  producer(properties: Properties, note: Note): { address: string; send: Processor } {
    const { address, scheme, component, context } = this.#open(properties, note);
    if (!component.producer) throw invalid(`${scheme} can begin a route, but nothing can be sent to it.`);
    const send = withPattern(context.options.choice('exchangePattern', EXCHANGE_PATTERNS), component.producer(context));
    context.options.rejectUnread();
    this.usesBroker ||= component.usesBroker ?? false;
    return { address, send };
  }

  consumer(properties: Properties, note: Note): { address: string; consumer: Consumer; usesBroker: boolean } {
    const { address, scheme, component, context } = this.#open(properties, note);
    if (!component.consumer) throw invalid(`${scheme} can be sent to, but cannot begin a route.`);
    const consumer = component.consumer(context);
    context.options.rejectUnread();
    if (component.exclusive && this.#consumed.has(address))
      throw invalid(`Another route already begins at ${address}.`);
    this.#consumed.add(address);
    this.usesBroker ||= component.usesBroker ?? false;
    return { address, consumer, usesBroker: component.usesBroker ?? false };
  }

  #open(
    properties: Properties,
    note: Note,
  ): { address: string; scheme: string; component: Component; context: EndpointContext } {
    if (hasQuery(textOf(properties, 'uri') ?? '') && Object.keys(own(properties, 'parameters') ?? {}).length > 0) {
      throw invalid('Camel takes options in the URI or under "parameters", but not in both.');
    }
    const endpoint = this.resolver.endpoint(properties);
    const { scheme, path } = endpoint;
    const component = own(components, scheme);
    if (!component)
      throw unsupported(
        syntaxOf(scheme) === undefined
          ? `"${scheme}", which is not one of Camel's components`
          : `the ${scheme} component`,
      );
    const options = new Options(scheme, [...this.resolver.componentOptions(scheme), ...endpoint.options]);
    return { address: addressOf(endpoint), scheme, component, context: { path, options, runtime: this.runtime, note } };
  }
}
