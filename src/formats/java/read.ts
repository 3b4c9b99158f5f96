import type { SyntaxNode } from '@lezer/common';
import type { SourceRange } from '../../model/source';
import type { RouteBuilder } from './builder';
import { annotationOf, CLASS_BODY, JavaClass, type JavaFile, type JavaMethod } from './classes';
import { Evaluator, type RouteHost } from './evaluate';
import { Instance } from './instance';
import type { Reading } from './reading';
import { Scope } from './scope';
import { partsOf, rangeOf } from './syntax';
import { opaque, textValue, type Call, type JavaValue } from './values';

const CONDITIONAL = /^(If|For|EnhancedFor|While|Do|Switch)Statement$/;
/** What a subclass takes from `super.configure()`. The routes there are drawn in their own file. */
const INHERITED = /^(errorHandler|onException|onCompletion|intercept\w*)$/;

/** Runs through a file's statements once, and so builds its routes. */
export class JavaReader implements RouteHost {
  /** The blocks in which an entry begins. Comments elsewhere are about other things. */
  readonly routeBlocks: SourceRange[] = [];
  condition: string | undefined;
  readonly #evaluator: Evaluator;
  /** The class whose code is being read. */
  #owner: JavaClass | undefined;
  /** The route of each endpoint that methods with `@Consume` and a predicate share. */
  readonly #consumers = new Map<string, JavaValue | undefined>();

  constructor(
    private readonly file: JavaFile,
    private readonly reading: Reading,
    private readonly builder: RouteBuilder,
    readonly drawnAt: SourceRange | undefined = undefined,
  ) {
    this.#evaluator = new Evaluator(file, reading, this);
  }

  read(): void {
    this.#walk(this.file.root, new Scope());
  }

  explore(node: SyntaxNode, scope: Scope): void {
    const body = node.name === 'ObjectCreationExpression' ? node.getChild('ClassBody') : null;
    this.#walk(body ?? node, scope);
  }

  begin(call: Call): JavaValue | undefined {
    if (this.drawnAt && !INHERITED.test(call.name)) return undefined;
    const { entries } = this.builder;
    const count = entries.length;
    const begun = this.builder.call(call);
    if (this.condition) entries[count]?.settings.leaveUnread(this.condition);
    return begun;
  }

  configureSuperclass({ range }: Call, scope: Scope): void {
    const [self] = scope.instances;
    if (!self || !this.#owner) return;
    for (const base of this.reading.classes.lineageOf(this.#owner).slice(1)) {
      const method = base.methods.find(({ name, parameters }) => name === 'configure' && parameters.length === 0);
      if (!method?.body) continue;
      const { body } = method;
      const reader = new JavaReader(base.file, this.reading, this.builder, range);
      reader.#owner = base;
      this.reading.nested(() => reader.#walk(body, self.scopeOf(base, method)));
      return;
    }
  }

  #walk(node: SyntaxNode, scope: Scope): void {
    if (node.name === 'LocalVariableDeclaration') this.#evaluator.declareLocals(node, scope);
    else if (/^(MethodInvocation|AssignmentExpression)$/.test(node.name)) this.#evaluator.value(node, scope, true);
    else if (node.name === 'UpdateExpression') this.#forget(node, scope);
    else if (CLASS_BODY.test(node.name)) this.#walkClass(node, scope);
    else if (CONDITIONAL.test(node.name)) this.#walkConditional(node, scope);
    else if (/^(Method|Constructor)Declaration$/.test(node.name)) this.#walkMethod(this.file.methodAt(node), scope);
    else if (node.name === 'LambdaExpression') this.#walkParts(node, this.#lambdaScope(node, scope));
    else if (/^(Block|Program|ConstructorBody)$/.test(node.name)) this.#walkBlock(node, scope);
    else if (!/^new\s+AdviceWith/.test(this.file.text.slice(node.from, node.from + 30))) this.#walkParts(node, scope);
  }

  #walkParts(node: SyntaxNode, scope: Scope): void {
    for (const part of partsOf(node)) this.#walk(part, scope);
  }

  #forget(update: SyntaxNode, scope: Scope): void {
    const name = this.file.sourceOf(update.getChild('Identifier'));
    scope.assign(name, opaque(name));
  }

  #walkBlock(block: SyntaxNode, scope: Scope): void {
    const count = this.builder.entries.length;
    this.#walkParts(block, new Scope(scope));
    const hasOwnEntries = this.builder.entries
      .slice(count)
      .some(({ range }) => !this.routeBlocks.some(({ start, end }) => start <= range.start && range.start < end));
    if (hasOwnEntries) this.routeBlocks.push(rangeOf(block));
  }

  #walkConditional(statement: SyntaxNode, scope: Scope): void {
    const outer = this.condition;
    const [firstLine = ''] = this.file.sourceOf(statement).split('\n', 1);
    this.condition = `${firstLine.slice(0, 100).trim()} …`;
    const inner = new Scope(scope);
    const variable = this.file.sourceOf(statement.getChild('ForSpec')?.getChild('Definition'));
    if (variable) inner.declare(variable, opaque(variable));
    this.#walkParts(statement, inner);
    this.condition = outer;
  }

  #walkClass(body: SyntaxNode, scope: Scope): void {
    const declaration = body.parent ?? body;
    const outer = this.#owner;
    const named = this.file.allClasses.find(({ node }) => node.from === declaration.from);
    const type = named ?? new JavaClass(this.file, declaration, outer);
    const instance = named ? this.reading.classItself(named) : new Instance(type, this.reading, { outer: scope });
    this.#owner = type;
    this.#walkParts(body, instance.scopeIn(type));
    this.#owner = outer;
  }

  #walkMethod(method: JavaMethod, scope: Scope): void {
    const [self] = scope.instances;
    const inner = self && this.#owner ? self.scopeOf(this.#owner, method) : new Scope(scope);
    for (const { name, type } of method.parameters)
      if (/RouteBuilder\b/.test(type)) inner.declare(name, { ...opaque(name), mayBuild: true });
    this.#addConsumer(method, scope);
    if (method.body) this.#walk(method.body, inner);
  }

  /** To Camel, a method with `@Consume` is a route that calls it. Of those with predicates, it calls the first that fits. */
  #addConsumer(method: JavaMethod, scope: Scope): void {
    const annotation = annotationOf(method, /^Consume$/);
    if (!annotation || !this.#owner) return;
    const source = this.file.sourceOf(annotation.node);
    const written = annotation.values.get('value') ?? annotation.values.get('uri');
    const uri = written ? this.#evaluator.value(written, scope) : opaque(source);
    const begin = (): JavaValue | undefined =>
      this.builder.call({ name: 'from', args: [uri], range: rangeOf(annotation.node), source });
    const range = { start: annotation.node.to + 1, end: method.node.to };
    const call = (receiver: JavaValue | undefined, name: string, ...args: JavaValue[]): JavaValue | undefined =>
      receiver?.type === 'receiver' ? receiver.call({ name, args, range, source }) : undefined;
    const target = [{ type: 'class', text: this.#owner.name } as const, textValue(method.name)];
    const predicate = annotation.values.get('predicate');
    if (!predicate) {
      call(begin(), 'bean', ...target);
      return;
    }
    const endpoint = this.file.sourceOf(written);
    const choice = this.#consumers.get(endpoint) ?? call(begin(), 'choice');
    const when = call(call(choice, 'when'), 'simple', this.#evaluator.value(predicate, scope));
    this.#consumers.set(endpoint, call(when, 'bean', ...target));
  }

  #lambdaScope(lambda: SyntaxNode, scope: Scope): Scope {
    const inner = new Scope(scope);
    const list = this.file.sourceOf(lambda.firstChild).replace(/^\(|\)$/g, '');
    for (const written of list.split(',')) {
      const name = /\w+(?=\s*$)/.exec(written)?.[0] ?? '';
      const isUntyped = written.trim() === name;
      const mayBuild = /RouteBuilder\b/.test(isUntyped ? this.file.text : written);
      inner.declare(name, { ...opaque(name), ...(mayBuild && { mayBuild }) });
    }
    return inner;
  }
}
