import { expressionIn } from '../../catalog/canonical/settings';
import { grammarOf } from '../../catalog/grammar';
import { isBefore, NEWEST_CAMEL } from '../../model/camel-version';
import { clausesOf, isClause } from '../../model/clauses';
import { slipOf } from '../../model/names';
import { groupOf, own, textOf, without, type NodeId, type RouteExpression, type RouteNode } from '../../model/node';
import { withTexts } from '../../model/texts';
import { CamelError } from '../../values/camel-error';
import { CompileError, incomplete, invalid, unsupported, type Finding, type Report } from '../findings';
import { ExpressionCompiler } from '../languages';
import { patterns } from '../patterns';
import type { Branch, Pattern, StepContext } from '../patterns/pattern';
import type { Options } from '../reading/options';
import { isHandler, type Program } from '../reading/program';
import { guardOutsideTry, type Scope } from '../reading/scope';
import { pipeline, type Processor } from '../running/processor';
import { Reentries } from '../running/reentries';
import type { Runtime } from '../running/runtime';
import {
  withKnownCode,
  withoutUnknownSettings,
  withStandInExpression,
  type UnknownCode,
} from '../stand-ins/unknown-code';
import type { EndpointCompiler } from './endpoints';
import { isStockNode } from './kamelets';

/** They label a node and change nothing that it does. */
const LABELS = ['id', 'description', 'note', 'customId'];
/** Camel gives the error handler no turn at these blocks themselves, where they stand directly in the route. */
const UNGUARDED_IN_ROUTE = /^(doTry|circuitBreaker|multicast)$/;

/** Steps of Camel 2 and 3 that Camel 4 has nothing like. */
const FORMER_STEPS = /^(serviceCall|aop)$/;

const failing =
  ({ message }: CompileError): Processor =>
  () => {
    throw new CamelError('java.lang.UnsupportedOperationException', message);
  };

/** Camel does not intercept a doTry itself, and intercepts a load balancer twice inside a block. */
function intercepted(step: Processor, kind: string, parent: RouteNode, { intercept }: Scope): Processor {
  if (!intercept || kind === 'doTry') return step;
  return pipeline([intercept, kind === 'loadBalance' && parent.kind !== 'route' ? pipeline([intercept, step]) : step]);
}

/** Turns steps into functions, once, and notes everything in them that cannot run. */
export class StepCompiler {
  readonly reentries = new Reentries();
  /** By what they say, since a handler is compiled for each of its routes. */
  readonly findings = new Map<string, Finding>();
  /** How often something invalid was met, also where it had been before. */
  errors = 0;
  readonly #compiled = new Set<RouteNode>();

  constructor(
    private readonly runtime: Runtime,
    private readonly program: Program,
    private readonly endpoints: EndpointCompiler,
  ) {}

  reportFor({ id: node }: Pick<RouteNode, 'id'>): Report {
    return (finding) => {
      if (finding.kind === 'invalid') this.errors++;
      this.findings.set(`${node} ${finding.message}`, { node, ...finding });
    };
  }

  /** Removes the findings of those nodes, and gives them. */
  takeFindings(isWanted: (node: Finding['node']) => boolean): Finding[] {
    const taken = [...this.findings].filter(([, { node }]) => isWanted(node));
    for (const [key] of taken) this.findings.delete(key);
    return taken.map(([, finding]) => finding);
  }

  attempt<T>(node: RouteNode, compile: () => T): T | CompileError {
    try {
      return compile();
    } catch (error) {
      if (!(error instanceof CompileError)) throw error;
      const { kind, message, rule, more } = error;
      this.reportFor(node)({ kind, message, ...(rule && { rule }), ...more });
      return error;
    }
  }

  /** Undefined for a disabled node. */
  compile<T>(written: RouteNode, scope: Scope, compile: (context: StepContext) => T): T | CompileError | undefined {
    this.#compiled.add(written);
    const { node, unknown } = this.#prepared(written, scope);
    const result = this.attempt(node, () => {
      const options = scope.resolver.options(
        node.kind,
        'uri' in node.properties ? without(node.properties, 'parameters') : node.properties,
      );
      options.take(LABELS);
      if (options.boolean('disabled')) return undefined;
      const context = { ...this.#contextFor(node, scope, options), unknown };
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
      const step = this.#step(node, scope, parent);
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
    // There is nothing to show of a stop inside a stock Kamelet.
    if (isStockNode(node.id)) return traced;
    return host.debugger?.before(node.id, this.runtime, host.debugger.after(node.id, this.runtime, traced)) ?? traced;
  }

  /** With what stand-ins say of its code, and without the need for values that only a stand-in would get. */
  #prepared(written: RouteNode, { resolver }: Scope): { node: RouteNode; unknown?: UnknownCode } {
    const report = this.reportFor(written);
    const { node: filled, used, shown, unknown } = withKnownCode(written, this.runtime.host.settings?.standIns);
    for (const key of used) report({ kind: 'note', message: `It runs on the stand-in "${key}".`, standIn: key });
    for (const mark of shown) report({ kind: 'note', message: `The Java ${mark} is not run, and shows as it is.` });
    for (const source of written.unread ?? [])
      report({
        kind: 'note',
        message: `Signalbox runs it without this Java: ${source.replace(/\s+/g, ' ').slice(0, 120)}`,
      });
    const uri = textOf(filled.properties, 'uri');
    const isOutside = uri !== undefined && this.endpoints.isOutside(uri);
    const lenient = (text: string): string => resolver.keepingUnknown(text);
    const node = isOutside ? { ...filled, properties: withTexts(filled.properties, lenient) } : filled;
    if (!unknown) return { node };
    const asExpression = withStandInExpression(node, unknown);
    if (asExpression) return { node: asExpression };
    if (own(patterns, node.kind) ?? node.kind === 'from') return { node, unknown };
    report({
      kind: 'unsupported',
      message: `${unknown.reason} Until it has one, that setting is left out.`,
      standIn: unknown.key,
    });
    return { node: withoutUnknownSettings(node) };
  }

  #step(node: RouteNode, scope: Scope, parent: RouteNode): Processor | undefined {
    const compiled = this.compile(node, scope, (context) => {
      const pattern = own(patterns, node.kind);
      if (context.unknown) return this.#standIn(context, context.unknown.reason, context.unknown.key);
      if (!pattern) return this.#standIn(context, this.#whyNotRun(node).message);
      const processor = node.unread ? this.#despiteUnread(pattern, context) : pattern(context);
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
    const step = intercepted(observed, node.kind, parent, scope);
    if (parent.kind === 'multicast') return guardOutsideTry(scope, step);
    const isBare =
      parent.kind === 'route' && UNGUARDED_IN_ROUTE.test(node.kind) && node.properties.shareUnitOfWork !== 'true';
    return scope.guard && !isBare ? scope.guard(step) : step;
  }

  /** What a step lacks may be in the Java that was not understood, so that is no mistake of the user's. */
  #despiteUnread(pattern: Pattern, context: StepContext): Processor {
    try {
      return pattern(context);
    } catch (error) {
      const isLacking = error instanceof CompileError && error.kind === 'invalid' && error.rule === undefined;
      if (!isLacking) throw error;
      const notRun = unsupported('Java code');
      if (context.node.children.length > 0) throw notRun;
      return this.#standIn(context, notRun.message);
    }
  }

  #whyNotRun({ kind, opaque }: RouteNode): CompileError {
    if (opaque) return unsupported('Java code');
    const isFormer = isBefore(this.runtime.host.camel, NEWEST_CAMEL) && FORMER_STEPS.test(kind);
    if (grammarOf(kind) ?? isFormer) return unsupported(`the ${kind} step`);
    const meant = slipOf(kind, Object.keys(patterns));
    throw invalid(`Camel 4 has no step "${kind}".${meant === undefined ? '' : ` Did you mean "${meant}"?`}`);
  }

  #standIn({ node, options, languages, steps, clauses }: StepContext, reason: string, key?: string): Processor {
    options.take(options.names);
    const name = options.text('id') ?? options.text('name');
    for (const { kind } of clausesOf(node.kind)) clauses(kind, (clause) => this.#unreached(clause));
    return pipeline([languages.standIns.step(key ?? `${node.kind}${name ? `:${name}` : ''}`, reason), steps()]);
  }

  #unreached({ options, steps }: StepContext): Branch {
    options.take(options.names);
    return { matches: () => false, steps: steps() };
  }

  /** No exchange gets into a block that cannot run, but its steps are marked all the same. */
  #checkInside(node: RouteNode, scope: Scope): void {
    for (const child of node.children.filter((candidate) => !this.#compiled.has(candidate))) {
      if (isClause(child.kind)) this.#checkInside(child, scope);
      else this.#step(child, scope, node);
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
      if (node.expression) return node.expression;
      // Camel starts with a delay that has none.
      throw (node.kind === 'delay' ? incomplete : invalid)(`${node.kind} needs an expression.`);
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
      warn: (message) => report({ kind: 'warning', message }),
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
