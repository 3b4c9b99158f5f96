import { expressionIn } from '../catalog/canonical/settings';
import { grammarOf } from '../catalog/grammar';
import { isClause } from '../model/clauses';
import { groupOf, own, without, type NodeId, type RouteExpression, type RouteNode } from '../model/node';
import { CamelError } from '../values/camel-error';
import type { EndpointCompiler } from './endpoints';
import { CompileError, invalid, unsupported, type Finding, type Report } from './findings';
import { ExpressionCompiler } from './languages';
import type { Options } from './options';
import { patterns } from './patterns';
import type { Branch, StepContext } from './patterns/pattern';
import { pipeline, type Processor } from './processor';
import { isHandler, type Program } from './program';
import { Reentries } from './reentries';
import type { Runtime } from './runtime';
import type { Scope } from './scope';

/** They label a node and change nothing that it does. */
const LABELS = ['id', 'description', 'note', 'customId'];
/** Camel gives the error handler no turn at these blocks themselves. */
const NEVER_GUARDED = /^(doTry|circuitBreaker|multicast)$/;

const failing =
  ({ message }: CompileError): Processor =>
  () => {
    throw new CamelError('java.lang.UnsupportedOperationException', message);
  };

/** Turns steps into functions, once, and notes everything in them that cannot run. */
export class StepCompiler {
  readonly reentries = new Reentries();
  /** By what they say, since a handler is compiled for each of its routes. */
  readonly findings = new Map<string, Finding>();
  readonly #compiled = new Set<RouteNode>();

  constructor(
    private readonly runtime: Runtime,
    private readonly program: Program,
    private readonly endpoints: EndpointCompiler,
  ) {}

  reportFor({ id: node }: RouteNode): Report {
    return (finding) => this.findings.set(`${node} ${finding.message}`, { node, ...finding });
  }

  attempt<T>(node: RouteNode, compile: () => T): T | CompileError {
    try {
      return compile();
    } catch (error) {
      if (!(error instanceof CompileError)) throw error;
      this.reportFor(node)({ kind: error.kind, message: error.message, ...(error.rule && { rule: error.rule }) });
      return error;
    }
  }

  /** Undefined for a disabled node. */
  compile<T>(node: RouteNode, scope: Scope, compile: (context: StepContext) => T): T | CompileError | undefined {
    this.#compiled.add(node);
    const result = this.attempt(node, () => {
      const options = scope.resolver.options(
        node.kind,
        'uri' in node.properties ? without(node.properties, 'parameters') : node.properties,
      );
      options.take(LABELS);
      if (options.boolean('disabled')) return undefined;
      const context = this.#contextFor(node, scope, options);
      const compiled = compile(context);
      options.rejectUnread();
      if (options.note) context.note(options.note);
      return compiled;
    });
    if (result instanceof CompileError && node.kind !== 'route') this.#checkInside(node, scope);
    return result;
  }

  each(parent: RouteNode, scope: Scope): Processor[] {
    const steps = parent.children.flatMap((node) => {
      if (
        node.kind === 'from' ||
        (isHandler(node.kind) && parent.kind === 'route') ||
        (isClause(node.kind) && parent.kind !== 'route')
      )
        return [];
      const step = this.#step(node, scope);
      return step ? { node, step } : [];
    });
    this.reentries.add(parent, scope.routeId, steps);
    return steps.map(({ step }) => step);
  }

  /** What the canvas and the debugger need around the work of a node. */
  observed(node: RouteNode, routeId: string, processor: Processor): Processor {
    const { tracer, host } = this.runtime;
    const located: Processor = (exchange) => {
      exchange.node = node.id;
      return processor(exchange);
    };
    if (!tracer) return located;
    const traced = tracer.step(node, routeId, located);
    return host.debugger?.before(node.id, this.runtime, host.debugger.after(node.id, this.runtime, traced)) ?? traced;
  }

  #step(node: RouteNode, scope: Scope): Processor | undefined {
    const compiled = this.compile(node, scope, (context) => {
      const pattern = own(patterns, node.kind);
      if (!pattern && !grammarOf(node.kind) && !node.opaque) throw invalid(`Camel 4 has no step "${node.kind}".`);
      if (!pattern) return this.#standIn(context, unsupported(node.opaque ? 'Java code' : `the ${node.kind} step`));
      const processor = pattern(context);
      const stray = node.children.find((child) => !this.#compiled.has(child));
      if (stray) throw invalid(`${node.kind} cannot hold "${stray.kind}".`);
      return processor;
    });
    if (!compiled) return undefined;
    const observed = this.observed(
      node,
      scope.routeId,
      compiled instanceof CompileError ? failing(compiled) : compiled,
    );
    const step = scope.intercept ? pipeline([scope.intercept, observed]) : observed;
    return scope.guard && !NEVER_GUARDED.test(node.kind) ? scope.guard(step) : step;
  }

  #standIn(step: StepContext, { message }: CompileError): Processor {
    step.options.take(step.options.names);
    const name = step.options.text('id') ?? step.options.text('name');
    return pipeline([
      step.languages.standIns.step(`${step.node.kind}${name ? `:${name}` : ''}`, message),
      step.steps(),
    ]);
  }

  /** No exchange gets into a block that cannot run, but its steps are marked all the same. */
  #checkInside(node: RouteNode, scope: Scope): void {
    for (const child of node.children.filter((candidate) => !this.#compiled.has(candidate))) {
      if (isClause(child.kind)) this.#checkInside(child, scope);
      else this.#step(child, scope);
    }
  }

  #clauses<T extends Branch>(
    parent: RouteNode,
    kind: string,
    scope: Scope,
    compile: (clause: StepContext) => T,
  ): (T | Branch)[] {
    return parent.children.flatMap((node): (T | Branch)[] => {
      const branch = node.kind === kind ? this.compile(node, scope, compile) : undefined;
      if (!branch) return [];
      this.reentries.addClause(parent, node);
      // A condition that cannot be tested must not count as false: the exchange goes in, and fails.
      const sound = branch instanceof CompileError ? { matches: () => true, steps: failing(branch) } : branch;
      return [{ ...sound, steps: this.observed(node, scope.routeId, sound.steps) }];
    });
  }

  #contextFor(node: RouteNode, scope: Scope, options: Options): StepContext {
    const { runtime, program } = this;
    const report = this.reportFor(node);
    const languages = new ExpressionCompiler(runtime, scope.resolver, scope.environment, report);
    const source = (): RouteExpression => {
      if (!node.expression) throw invalid(`${node.kind} needs an expression.`);
      return node.expression;
    };
    const each = (changes?: Partial<Scope>): Processor[] => this.each(node, changes ? { ...scope, ...changes } : scope);
    const place: `${NodeId} ${string}` = `${node.id} ${scope.resolver.sources.parameters ? scope.routeId : ''}`;
    return {
      node,
      scope,
      options,
      runtime,
      program,
      languages,
      each,
      endpoints: this.endpoints.within(scope, place, languages, report),
      note: (message) => report({ kind: 'note', message }),
      expression: () => languages.expression(source()),
      predicate: () => languages.predicate(source()),
      setting(name) {
        const text = options.text(name);
        const group = groupOf(node.properties, name);
        return group ? expressionIn(group) : text === undefined ? undefined : { language: 'simple', text, options: {} };
      },
      steps: (changes) => pipeline(each(changes)),
      clauses: (kind, compile) => this.#clauses(node, kind, scope, compile),
      remembered: (make) => runtime.remembered(`${node.kind} ${place}`, make),
      onReentry: (enclose) => this.reentries.enclose(node, enclose),
    };
  }
}
