import { grammarOf } from '../catalog/grammar';
import { isClause } from '../model/clauses';
import { own, type RouteExpression, type RouteNode } from '../model/node';
import { CamelError } from '../values/camel-error';
import type { ConsumedRoute, Consumer } from './components/component';
import type { EndpointCompiler } from './endpoints';
import { CompileError, invalid, unsupported, type Finding } from './findings';
import { ExpressionCompiler } from './languages';
import type { Options } from './options';
import { patterns } from './patterns/index';
import type { Branch, StepContext } from './patterns/pattern';
import { pipeline, runThen, type Processor } from './processor';
import type { Resolver } from './resolver';
import type { Runtime } from './runtime';

export interface CompiledRoute {
  readonly id: string;
  readonly consumer: Consumer;
  readonly route: ConsumedRoute;
  readonly usesBroker: boolean;
}

/** They label a node and change nothing that it does. */
const LABELS = ['id', 'description', 'note'];
/** Without these the routes beside them would succeed, but do something else than in Camel. */
const CHANGES_OTHER_ROUTES = /^(intercept|onCompletion|routeConfiguration)/;

/** Turns routes into functions, once, and notes everything in them that cannot run. */
export class RouteCompiler {
  readonly findings: Finding[] = [];
  readonly #expressions: ExpressionCompiler;
  readonly #routeIds = new Set<string>();
  readonly #compiled = new Set<RouteNode>();
  #unnamedRoutes = 0;

  constructor(
    private readonly runtime: Runtime,
    private readonly resolver: Resolver,
    private readonly endpoints: EndpointCompiler,
  ) {
    this.#expressions = new ExpressionCompiler(runtime, resolver);
  }

  /** The routes of one file that can start. */
  compileFile(nodes: readonly RouteNode[]): CompiledRoute[] {
    const blocker = nodes.find(({ kind }) => CHANGES_OTHER_ROUTES.test(kind));
    return nodes.flatMap((node) => {
      const compiled = this.#attempt(node, () => {
        if (node.kind !== 'route') throw unsupported(`"${node.kind}"`);
        const route = this.#route(node);
        if (blocker) throw unsupported(`this route, because the file's "${blocker.kind}" would change what it does`);
        return route;
      });
      return compiled instanceof CompileError ? [] : (compiled ?? []);
    });
  }

  #attempt<T>(node: RouteNode, compile: () => T): T | CompileError {
    try {
      return compile();
    } catch (error) {
      if (!(error instanceof CompileError)) throw error;
      this.findings.push({ node: node.id, kind: error.kind, message: error.message });
      return error;
    }
  }

  #noteFor(node: RouteNode): (message: string) => void {
    return (message) => this.findings.push({ node: node.id, kind: 'note', message });
  }

  #optionsOf({ kind, properties }: RouteNode): Options {
    const { uri, parameters, ...rest } = properties;
    const options = this.resolver.options(kind, uri === undefined && parameters !== undefined ? properties : rest);
    options.take(LABELS);
    return options;
  }

  #route(node: RouteNode): CompiledRoute | undefined {
    const options = this.#optionsOf(node);
    const id = options.text('id') ?? `route${String(++this.#unnamedRoutes)}`;
    const [from, ...children] = node.children;
    if (from?.kind !== 'from') throw invalid('The route has no "from".');
    if (children[0]?.kind === 'from') throw unsupported('a route with more than one "from", and neither can Camel 4');
    const steps = this.#steps(children, id);
    const source = this.#attempt(from, () => {
      this.#optionsOf(from).rejectUnread();
      return this.endpoints.consumer(from.properties, this.#noteFor(from));
    });

    if (this.#routeIds.has(id)) throw invalid(`Another route already has the id "${id}".`);
    this.#routeIds.add(id);
    if (children.length === 0) throw invalid('The route has no steps, and Camel needs at least one.');
    const jvmOnly = options.take(['group', 'streamCache', 'trace', 'messageHistory', 'startupOrder']);
    if (jvmOnly.length > 0) this.#noteFor(node)(`No effect in Signalbox: ${jvmOnly.join(', ')}.`);
    const autoStartup = options.boolean('autoStartup') ?? true;
    options.rejectUnread();
    if (!autoStartup) this.#noteFor(node)('The route does not start, because autoStartup is false.');
    if (source instanceof CompileError || !autoStartup) return undefined;

    const origin = { endpoint: source.address, route: { id, from: from.id } };
    const entered = this.#traced(from, id, steps);
    const route: ConsumedRoute = {
      run: (exchange, around) => this.runtime.run(exchange, origin, around ? around(steps) : steps),
      call(exchange) {
        const caller = exchange.routeId;
        exchange.routeId = id;
        exchange.fromRouteId ??= id;
        return runThen(entered, exchange, () => (exchange.routeId = caller));
      },
    };
    return { id, consumer: source.consumer, route, usesBroker: source.usesBroker };
  }

  #traced(node: RouteNode, routeId: string, processor: Processor): Processor {
    const located: Processor = (exchange) => {
      exchange.node = node.id;
      return processor(exchange);
    };
    return this.runtime.tracer?.step(node, routeId, located) ?? located;
  }

  #steps(nodes: readonly RouteNode[], routeId: string): Processor {
    return pipeline(
      nodes.flatMap((node) => {
        const step = this.#compile(node, routeId, (context) => {
          const pattern = own(patterns, node.kind);
          if (pattern) return pattern(context);
          throw grammarOf(node.kind)
            ? unsupported(`the ${node.kind} step`)
            : invalid(`Camel 4 has no step "${node.kind}".`);
        });
        return step === undefined
          ? []
          : this.#traced(node, routeId, step instanceof CompileError ? failing(step) : step);
      }),
    );
  }

  #branch(node: RouteNode, routeId: string): Branch[] {
    const branch = this.#compile(node, routeId, (context) => ({
      steps: context.steps(),
      matches: node.kind === 'otherwise' ? () => true : context.predicate(),
    }));
    if (branch === undefined) return [];
    // A condition that cannot be tested must not count as false: the exchange goes in, and fails.
    const { matches, steps } =
      branch instanceof CompileError ? { matches: () => true, steps: failing(branch) } : branch;
    return [{ matches, steps: this.#traced(node, routeId, steps) }];
  }

  /** Undefined for a disabled node. */
  #compile<T>(node: RouteNode, routeId: string, compile: (context: StepContext) => T): T | CompileError | undefined {
    this.#compiled.add(node);
    const result = this.#attempt(node, () => {
      const options = this.#optionsOf(node);
      if (options.boolean('disabled')) return undefined;
      if (node.opaque) throw unsupported('Java code');
      const compiled = compile(this.#contextFor(node, routeId, options));
      options.rejectUnread();
      if (node.children.some((child) => !this.#compiled.has(child))) throw invalid(`${node.kind} holds no steps.`);
      return compiled;
    });
    if (result instanceof CompileError) this.#checkInside(node, routeId);
    return result;
  }

  /** No exchange gets into a block that cannot run, but its steps are marked all the same. */
  #checkInside(node: RouteNode, routeId: string): void {
    for (const child of node.children.filter((candidate) => !this.#compiled.has(candidate))) {
      if (isClause(child.kind)) this.#checkInside(child, routeId);
      else this.#steps([child], routeId);
    }
  }

  #contextFor(node: RouteNode, routeId: string, options: Options): StepContext {
    const source = (): RouteExpression => {
      if (!node.expression) throw invalid(`${node.kind} needs an expression.`);
      return node.expression;
    };
    return {
      node,
      routeId,
      options,
      runtime: this.runtime,
      expression: () => this.#expressions.expression(source()),
      predicate: () => this.#expressions.predicate(source()),
      simple: (text) => this.#expressions.simple(text),
      producer: () => this.endpoints.producer(node.properties, this.#noteFor(node)).send,
      steps: () => this.#steps(node.children, routeId),
      branches: (kind) => node.children.flatMap((child) => (child.kind === kind ? this.#branch(child, routeId) : [])),
    };
  }
}

function failing({ message }: CompileError): Processor {
  return () => {
    throw new CamelError('java.lang.UnsupportedOperationException', message);
  };
}
