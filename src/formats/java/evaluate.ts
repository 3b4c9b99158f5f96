import type { SyntaxNode } from '@lezer/common';
import { isBefore } from '../../model/camel-version';
import { own } from '../../model/node';
import { SourceError, type SourceRange } from '../../model/source';
import { MAX_FILE_BYTES } from '../limits';
import { Chain } from './chain';
import { typeIn, type JavaFile } from './classes';
import { simpleNameOf } from './class-names';
import { libraryConstant } from './constants';
import { errorHandlerBuilder } from './error-handlers';
import { callFunction, withEndpointOption } from './expressions';
import { Instance } from './instance';
import { objectCall, propertyCall, scalarCall, staticCall } from './library-calls';
import { literalOf } from './literals';
import type { Reading } from './reading';
import type { Scope } from './scope';
import { partsOf, rangeOf } from './syntax';
import { fixedText, isScalar, joined, opaque, type Call, type JavaValue, type Receiver, type Scalar } from './values';

/** What the reader of a file's routes does as their statements are worked out. */
export interface RouteHost {
  /** The `if` or loop around the code that is being read. */
  readonly condition: string | undefined;
  /** For code of another file: the place in the route file that it is drawn at. */
  readonly drawnAt: SourceRange | undefined;
  /** Looks for routes in code that has no known value, such as a lambda. */
  explore(node: SyntaxNode, scope: Scope): void;
  /** Undefined for a method that begins nothing. */
  begin(call: Call): JavaValue | undefined;
  /** `super.configure()` */
  configureSuperclass(call: Call, scope: Scope): void;
}

/** Their static methods are what a `RouteBuilder` has of its own. */
const STATIC_BUILDERS =
  /^(Builder|PredicateBuilder|SimpleBuilder|XPathBuilder|StaticEndpointBuilders|get(Camel)?Context\(\)|context)$/;
const ARITHMETIC: Readonly<Record<string, (a: number, b: number) => number>> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
};
const FALSE: Scalar = { type: 'boolean', text: 'false' };
const TRUE: Scalar = { type: 'boolean', text: 'true' };

/** Works out what can be known of the expressions of one file. With no host, it begins no routes. */
export class Evaluator {
  constructor(
    private readonly file: JavaFile,
    private readonly reading: Reading,
    private readonly host?: RouteHost,
  ) {}

  value(node: SyntaxNode, scope: Scope, isStatement = false): JavaValue {
    const known = this.#known(node, scope, isStatement);
    if (known) return known;
    this.host?.explore(node, scope);
    const source = this.file.sourceOf(node);
    const takesTwoExchanges = node.name === 'LambdaExpression' && partsOf(node.firstChild).length === 2;
    return takesTwoExchanges ? { ...opaque(source), kinds: ['AggregationStrategy'] } : opaque(source);
  }

  declareLocals(declaration: SyntaxNode, scope: Scope): void {
    for (const { name, type, initial } of this.file.variablesIn(declaration)) {
      const value = initial ? this.value(initial, scope) : opaque(name);
      scope.declare(name, this.reading.declared(value, type, this.file));
    }
  }

  /** What a method returns. Undefined where that takes more than a row of plain statements. */
  resultOf(body: SyntaxNode, scope: Scope): JavaValue | undefined {
    const last = partsOf(body).at(-1);
    const result = last?.name === 'ReturnStatement' ? partsOf(last)[1] : undefined;
    if (!result || !this.runUpTo(body, result, scope)) return undefined;
    return this.value(result, scope);
  }

  /** What an assignment gives. Undefined where it is not sure to be made. */
  assignedIn(block: SyntaxNode, assignment: SyntaxNode, scope: Scope): JavaValue | undefined {
    const [, operator, value] = partsOf(assignment);
    const isPlain = assignment.parent?.parent?.from === block.from && this.file.sourceOf(operator) === '=';
    if (!value || !isPlain || !this.runUpTo(block, assignment, scope)) return undefined;
    return this.value(value, scope);
  }

  /** Runs a block's statements that end before the node. False where one of them may return. */
  runUpTo(block: SyntaxNode, node: SyntaxNode, scope: Scope): boolean {
    let isReached = true;
    for (const statement of partsOf(block).filter(({ to }) => to <= node.from)) {
      if (statement.name === 'LocalVariableDeclaration') this.declareLocals(statement, scope);
      else if (statement.name === 'ExpressionStatement') this.value(partsOf(statement)[0] ?? statement, scope, true);
      else isReached = this.#passOver(statement, scope) && isReached;
    }
    return isReached;
  }

  /** A statement that is not followed leaves unknown whatever it may change. */
  #passOver(statement: SyntaxNode, scope: Scope): boolean {
    const source = this.file.sourceOf(statement);
    for (const [, name = ''] of source.matchAll(/\b(\w+)\s*(?:[-+*]?=(?!=)|\+\+|--|\.(?:append|add)\()/g))
      scope.assign(name, opaque(name));
    return !/\breturn\b/.test(source);
  }

  #known(node: SyntaxNode, scope: Scope, isStatement: boolean): JavaValue | undefined {
    const literal = literalOf(node.name, () => this.file.sourceOf(node));
    if (literal) return this.#isEditable ? { ...literal, literal: { type: literal.type, ...rangeOf(node) } } : literal;
    const parts = partsOf(node);
    const last = parts.at(-1) ?? node;
    switch (node.name) {
      case 'null':
        return { type: 'null', text: 'null' };
      case 'ClassLiteral':
        return { type: 'class', text: this.reading.classes.qualify(this.file.sourceOf(parts[0]), this.file) };
      case 'ParenthesizedExpression':
        return this.value(last, scope);
      case 'CastExpression':
        return this.reading.declared(this.value(last, scope), this.file.sourceOf(typeIn(node)), this.file);
      case 'this':
        return { ...opaque('this'), className: scope.instances[0]?.type.name, members: scope.instances[0] };
      case 'Identifier':
      case 'FieldAccess':
      case 'ScopedIdentifier':
        return this.#named(node, scope);
      case 'UnaryExpression':
        return this.#negation(node, scope);
      case 'BinaryExpression':
        return this.#binary(node, scope);
      case 'TernaryExpression':
        return this.#ternary(parts, scope);
      case 'AssignmentExpression':
        return this.#assignment(node, scope);
      case 'ObjectCreationExpression':
        return this.#creation(node, scope);
      case 'MethodInvocation':
        return this.#chain(node, scope, isStatement);
      default:
        return undefined;
    }
  }

  get #isEditable(): boolean {
    return this.host !== undefined && this.host.drawnAt === undefined;
  }

  #named(node: SyntaxNode, scope: Scope): JavaValue {
    const source = this.file.sourceOf(node).replace(/\s/g, '');
    const name = source.replace(/.*\./, '');
    const value = name === source ? this.#variable(name, scope) : this.#member(node, name, scope);
    const literal = { type: 'name', start: node.to - name.length, end: node.to } as const;
    // What a constant stands for may be used elsewhere too, so a form must not change it.
    if (isScalar(value)) return { ...value, literal: undefined };
    if (value) return value.type === 'opaque' && !value.instance ? { ...value, source } : value;
    if (!/^[A-Z]|\.[A-Z]/.test(source)) return opaque(source);
    const type = /[a-z]/.test(name) ? this.reading.classes.find(source, this.file) : undefined;
    return {
      type: 'name',
      text: name,
      detail: source,
      literal: name !== source && this.#isEditable ? literal : undefined,
      members: type && this.reading.classItself(type),
    };
  }

  #variable(name: string, scope: Scope): JavaValue | undefined {
    const declared = scope.get(name);
    if (declared) return declared;
    for (const owner of this.#staticOwnersOf(name)) {
      const type = this.reading.classes.named(owner);
      const value = type ? this.reading.classItself(type).field(name) : this.#constant(simpleNameOf(owner), name);
      if (value) return value;
    }
    return this.#constant('Exchange', name);
  }

  #constant(owner: string, name: string): Scalar | undefined {
    return libraryConstant(owner, name, this.reading.surroundings.camel);
  }

  /** The classes that the file may have imported a member of that name from. */
  #staticOwnersOf(name: string): string[] {
    const { staticImports } = this.file;
    const imports = [name, '*'].flatMap((end) => staticImports.filter((one) => one.endsWith(`.${end}`)));
    return imports.map((one) => one.slice(0, one.lastIndexOf('.')));
  }

  #member(node: SyntaxNode, name: string, scope: Scope): JavaValue | undefined {
    const owner = this.value(partsOf(node)[0] ?? node, scope);
    if (owner.type === 'receiver') return undefined;
    if (owner.members) return owner.members.field(name);
    return owner.type === 'name' ? this.#constant(owner.text, name) : undefined;
  }

  #condition(node: SyntaxNode | undefined, scope: Scope): boolean | undefined {
    const value = node && this.reading.evaluatorOf(this.file).value(node, scope);
    const text = value?.type === 'boolean' ? fixedText(value) : undefined;
    return text === undefined ? undefined : text === 'true';
  }

  #negation(node: SyntaxNode, scope: Scope): Scalar | undefined {
    if (this.file.text[node.from] !== '!') return undefined;
    const holds = this.#condition(partsOf(node).at(-1), scope);
    if (holds === undefined) return undefined;
    return holds ? FALSE : TRUE;
  }

  #ternary(parts: readonly SyntaxNode[], scope: Scope): JavaValue | undefined {
    const holds = this.#condition(parts[0], scope);
    const chosen = holds === undefined ? undefined : parts.at(holds ? -2 : -1);
    return chosen && this.value(chosen, scope);
  }

  #binary(node: SyntaxNode, scope: Scope): JavaValue {
    const terms: SyntaxNode[][] = [];
    let first = node;
    for (; first.name === 'BinaryExpression'; first = partsOf(first)[0] as SyntaxNode) terms.unshift(partsOf(first));
    let result = this.value(first, scope);
    for (const [, operator, term = node] of terms) {
      const combined = this.#combined(result, this.file.sourceOf(operator), this.value(term, scope), node);
      result = combined ?? opaque(this.file.text.slice(node.from, term.to));
    }
    return result;
  }

  #combined(left: JavaValue, sign: string, right: JavaValue, node: SyntaxNode): Scalar | undefined {
    if (left.type === 'number' && right.type === 'number') {
      const result = own(ARITHMETIC, sign)?.(Number(left.text), Number(right.text)) ?? NaN;
      return Number.isNaN(result) ? undefined : { type: 'number', text: String(result), detail: left.detail };
    }
    if (sign !== '+' || (left.type !== 'text' && right.type !== 'text')) return undefined;
    const sum = joined([left, right]);
    if (sum.text.length <= MAX_FILE_BYTES) return sum;
    const range = this.file === this.reading.home ? rangeOf(node) : { start: 0, end: 0 };
    throw new SourceError('Constants add up to more than 10 MB of text.', range);
  }

  #assignment(node: SyntaxNode, scope: Scope): JavaValue {
    const [target = node, operator, right = node] = partsOf(node);
    const name = this.file.sourceOf(target);
    const given = this.value(right, scope);
    const sign = this.file.sourceOf(operator).slice(0, -1);
    const value = sign === '' ? given : this.#combined(this.value(target, scope), sign, given, node);
    const isSure = this.host?.condition === undefined || value instanceof Chain;
    scope.assign(name, value && isSure ? value : opaque(name));
    return given;
  }

  #creation(node: SyntaxNode, scope: Scope): JavaValue {
    const { file, reading } = this;
    const written = file.sourceOf(typeIn(node)) || 'Object';
    const args = partsOf(node.getChild('ArgumentList')).map((arg) => this.value(arg, scope));
    const className = reading.classes.qualify(written, file);
    if (node.getChild('ClassBody') && !className.includes('AdviceWith')) this.host?.explore(node, scope);
    const type = reading.classes.named(className);
    const handler = type ? undefined : errorHandlerBuilder(reading.beanNames, simpleNameOf(className), args);
    if (handler) return handler;
    const members = type && new Instance(type, reading, { args });
    const made = { ...opaque(file.sourceOf(node)), instance: { className, args }, members };
    return reading.declared(made, written, file);
  }

  #chain(last: SyntaxNode, scope: Scope, isStatement: boolean): JavaValue {
    const invocations: SyntaxNode[] = [];
    let root: SyntaxNode | undefined = last;
    for (; root?.name === 'MethodInvocation'; root = partsOf(root)[0]) invocations.unshift(root);
    const rootSource = !root || root.name === 'MethodName' ? 'this' : this.file.sourceOf(root);
    let value = root && !/^(this|super)$/.test(rootSource) ? this.value(root, scope) : undefined;
    let isOwn = !value || STATIC_BUILDERS.test(rootSource) || (value.type === 'opaque' && value.mayBuild === true);
    for (const invocation of invocations) {
      const call = this.#callAt(invocation, scope);
      const source = this.file.sourceOf(invocation);
      if (source === 'super.configure()') this.host?.configureSuperclass(call, scope);
      const result = isOwn ? this.#ownCall(call, scope, isStatement) : value && this.#callOn(value, call);
      isOwn = STATIC_BUILDERS.test(source.length < 30 ? source : '');
      value = result ?? opaque(source);
      // What a method makes is named after the call, whatever its body says.
      if (value.type === 'opaque' && !isFilledByCalls(value)) value = { ...value, source, instance: undefined };
      // A method of the user's that is handed a route adds to it what we cannot see.
      if (value.type === 'opaque' && this.host)
        for (const arg of call.args)
          if (arg instanceof Chain) arg.call({ ...call, name: 'process', args: [opaque(source)] });
    }
    return value as JavaValue;
  }

  #callAt(invocation: SyntaxNode, scope: Scope): Call {
    const method = invocation.getChild('MethodName') ?? invocation;
    const name = this.file.sourceOf(method);
    const written = name === 'adviceWith' ? [] : partsOf(invocation.getChild('ArgumentList'));
    return {
      name,
      args: written.map((arg) => this.value(arg, scope)),
      range: this.host?.drawnAt ?? { start: method.from, end: invocation.to },
      source: this.file.text.slice(method.from, invocation.to),
    };
  }

  /** A call with no receiver: the user's own method, one that is imported, or one of the `RouteBuilder`. */
  #ownCall(call: Call, scope: Scope, isStatement: boolean): JavaValue | undefined {
    const begun = this.host?.begin(call);
    if (begun || isStatement) return begun;
    for (const instance of scope.instances) {
      const result = instance.call(call);
      if (result) return result;
    }
    for (const owner of this.#staticOwnersOf(call.name)) {
      const type = this.reading.classes.named(owner);
      const result = type ? this.reading.classItself(type).call(call) : staticCall(simpleNameOf(owner), call);
      if (result) return result;
    }
    // Camel 2 had an exchange's property under this name.
    const { camel } = this.reading.surroundings;
    const isPlaceholder = call.name === 'property' && camel !== undefined && !isBefore(camel, '3');
    const asked = isPlaceholder ? { ...call, name: 'propertyInject' } : call;
    return propertyCall(asked) ?? callFunction(this.reading.beanNames, call);
  }

  #callOn(value: JavaValue, call: Call): JavaValue | undefined {
    if (value.type === 'receiver') return this.#callReceiver(value, call);
    const result = value.members?.call(call);
    if (result) return result;
    if (value.type === 'opaque') return objectCall(value, call, this.host?.condition === undefined);
    if (value.detail === 'endpoint') return withEndpointOption(value, call);
    return (value.type === 'name' ? staticCall(value.text, call) : undefined) ?? scalarCall(value, call);
  }

  #callReceiver(receiver: Receiver, call: Call): JavaValue | undefined {
    const isRoute = receiver instanceof Chain;
    if (isRoute && !this.host) return undefined;
    const result = receiver.call(call);
    const condition = this.host?.condition;
    // A step that is added only on a condition is drawn as if it always were, so the route says so.
    if (condition && isRoute) receiver.at.closest(({ parent }) => !parent)?.settings.leaveUnread(condition);
    return result;
  }
}

const isFilledByCalls = ({ instance }: { instance?: { className: string } }): boolean =>
  /Namespaces$|^java\.util\.Map$|^java\.lang\.StringB/.test(instance?.className ?? '');
