import type { SyntaxNode } from '@lezer/common';
import { own } from '../../model/node';
import { SourceError, type SourceRange } from '../../model/source';
import { MAX_FILE_BYTES } from '../limits';
import { RouteBuilder } from './builder';
import { Chain } from './chain';
import { CONSTANTS } from './dsl';
import { callFunction, withEndpointOption } from './expressions';
import { ClassNames, Scope } from './scope';
import { decodeLiteral, partsOf, rangeOf } from './syntax';
import { formatted, isScalar, joined, type Call, type JavaValue, type Receiver, type Scalar } from './values';

const CONDITIONAL = /^(If|For|EnhancedFor|While|Do|Switch)Statement$/;
/** Their static methods are what a `RouteBuilder` has of its own. */
const STATIC_BUILDERS =
  /^(Builder|PredicateBuilder|SimpleBuilder|XPathBuilder|StaticEndpointBuilders|getContext\(\)|context)$/;
const ARITHMETIC: Readonly<Record<string, (a: number, b: number) => number>> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
};

/** Runs through a file's statements once, working out what can be known, and so builds its routes. */
export class JavaReader {
  readonly builder = new RouteBuilder();
  /** The blocks in which an entry begins. Comments elsewhere are about other things. */
  readonly routeBlocks: SourceRange[] = [];
  readonly #classes: ClassNames;
  readonly #staticFields = new Scope();
  /** The `if` or loop around the code that is being read. */
  #condition: string | undefined;

  constructor(private readonly text: string) {
    this.#classes = new ClassNames(text);
  }

  read(root: SyntaxNode): void {
    this.#walk(root, new Scope());
  }

  #source({ from, to }: SyntaxNode): string {
    return this.text.slice(from, to);
  }

  #walk(node: SyntaxNode, scope: Scope): void {
    const parts = partsOf(node);
    if (node.name === 'LocalVariableDeclaration') {
      for (const [name, value] of this.#declared(node))
        scope.declare(name, value ? this.#value(value, scope) : { type: 'opaque', source: name });
    } else if (node.name === 'MethodInvocation' || node.name === 'AssignmentExpression') {
      this.#value(node, scope, true);
    } else if (!/^new\s+AdviceWith/.test(this.text.slice(node.from, node.from + 30))) {
      const inner = /Body$|Block$|Declaration$|^Lambda|^Program$/.test(node.name) ? new Scope(scope) : scope;
      const [outerCondition, entries] = [this.#condition, this.builder.entries.length];
      if (CONDITIONAL.test(node.name))
        this.#condition = `${this.#source(node).split('\n', 1).join().slice(0, 100).trim()} …`;
      if (node.name === 'ClassBody')
        for (const field of parts.filter(({ name }) => name === 'FieldDeclaration')) this.#declareFields(field, inner);
      if (/^(Lambda|Method|Constructor)/.test(node.name)) this.#declareParameters(node, inner);
      for (const part of parts) this.#walk(part, inner);
      this.#condition = outerCondition;
      const hasOwnEntries = this.builder.entries
        .slice(entries)
        .some(({ range }) => !this.routeBlocks.some(({ start, end }) => start <= range.start && range.start < end));
      if (/^(Block|Program)$/.test(node.name) && hasOwnEntries) this.routeBlocks.push(rangeOf(node));
    }
  }

  #declared(declaration: SyntaxNode): [name: string, value: SyntaxNode | undefined][] {
    return declaration.getChildren('VariableDeclarator').map((declarator) => {
      const parts = partsOf(declarator);
      return [this.#source(parts[0] ?? declarator), declarator.getChild('AssignOp') ? parts.at(-1) : undefined];
    });
  }

  #declareParameters(owner: SyntaxNode, scope: Scope): void {
    const [first] = partsOf(owner);
    const list = owner.getChild('FormalParameters') ?? (owner.name === 'LambdaExpression' ? first : undefined);
    for (const written of list
      ? this.#source(list)
          .replace(/^\(|\)$/g, '')
          .split(',')
      : []) {
      const name = /\w+(?=\s*$)/.exec(written)?.[0] ?? '';
      const mayBuild =
        /RouteBuilder\b/.test(written) || (written.trim() === name && this.text.includes('RouteBuilder'));
      scope.declare(name, { type: 'opaque', source: name, ...(mayBuild && { mayBuild }) });
    }
  }

  #declareFields(field: SyntaxNode, scope: Scope): void {
    const modifiers = this.#source(field.getChild('Modifiers') ?? field.firstChild ?? field);
    const [, annotation, quoted] =
      /@(Value|PropertyInject|ConfigProperty|EndpointInject|Uri)\b[^"]*("[^"]*")/.exec(modifiers) ?? [];
    for (const [name, initial] of this.#declared(field)) {
      const isReassigned =
        !modifiers.includes('final') &&
        new RegExp(`(this\\.|[;{}]\\s*)${name.replaceAll('$', '\\$')}\\s*=[^=]`).test(this.text);
      const value = (): JavaValue => {
        if (!quoted) return initial && !isReassigned ? this.#value(initial, scope) : { type: 'opaque', source: name };
        const text = decodeLiteral(quoted);
        if (annotation === 'Value') return { type: 'text', text: text.replace(/\$\{(.*?)\}/g, '{{$1}}') };
        return { type: 'text', text: annotation?.includes('Property') && !text.includes('{{') ? `{{${text}}}` : text };
      };
      scope.declare(name, value);
      if (modifiers.includes('static')) this.#staticFields.declare(name, () => scope.get(name) as JavaValue);
    }
  }

  #value(node: SyntaxNode, scope: Scope, isStatement = false): JavaValue {
    const known = this.#known(node, scope, isStatement);
    if (known) return known;
    this.#walk(node, scope);
    return { type: 'opaque', source: this.#source(node) };
  }

  #known(node: SyntaxNode, scope: Scope, isStatement: boolean): JavaValue | undefined {
    const parts = partsOf(node);
    const last = parts.at(-1) ?? node;
    const scalar = (type: 'text' | 'number' | 'boolean', text: string, detail?: string): Scalar => ({
      type,
      text,
      detail,
      literal: { type, ...rangeOf(node) },
    });
    switch (node.name) {
      case 'StringLiteral':
      case 'TextBlock':
      case 'CharacterLiteral':
        return scalar('text', decodeLiteral(this.#source(node)));
      case 'IntegerLiteral': {
        const source = this.#source(node);
        return scalar(
          'number',
          String(
            BigInt(
              source
                .replace(/_|l$/gi, '')
                .replace(/^0(?=\d)/, '0o')
                .replace(/^0o(?=.*[89])/, ''),
            ),
          ),
          /l$/i.test(source) ? 'java.lang.Long' : 'java.lang.Integer',
        );
      }
      case 'FloatingPointLiteral':
        return scalar('number', this.#source(node).replace(/_|[df]$/gi, ''), 'java.lang.Double');
      case 'BooleanLiteral':
        return scalar('boolean', this.#source(node));
      case 'UnaryExpression':
        return /^-\d+L?$/.test(this.#source(node))
          ? scalar('number', this.#source(node).replace('L', ''), 'java.lang.Integer')
          : undefined;
      case 'ClassLiteral':
        return { type: 'class', text: this.#classes.qualify(this.#source(parts[0] ?? node)) };
      case 'ParenthesizedExpression':
      case 'CastExpression':
        return this.#value(last, scope);
      case 'Identifier':
      case 'FieldAccess':
      case 'ScopedIdentifier':
        return this.#named(node, scope);
      case 'BinaryExpression':
        return this.#binary(node, scope);
      case 'AssignmentExpression': {
        const [target, operator] = parts.map((part) => this.#source(part));
        const value = this.#value(last, scope);
        const isSure = operator === '=' && (this.#condition === undefined || value instanceof Chain);
        scope.assign(target ?? '', isSure ? value : { type: 'opaque', source: target ?? '' });
        return value;
      }
      case 'ObjectCreationExpression': {
        const type = parts.find(({ name }) => /TypeName$|^GenericType$/.test(name));
        const args = partsOf(node.getChild('ArgumentList')).map((arg) => this.#value(arg, scope));
        const className = this.#classes.qualify(type ? this.#source(type) : 'Object');
        if (last.name === 'ClassBody' && !className.includes('AdviceWith')) this.#walk(last, scope);
        return { type: 'opaque', source: this.#source(node), instance: { className, args } };
      }
      case 'MethodInvocation':
        return this.#chain(node, scope, isStatement);
      default:
        return undefined;
    }
  }

  #named(node: SyntaxNode, scope: Scope): JavaValue {
    const source = this.#source(node).replace(/\s/g, '');
    const name = source.replace(/.*\./, '');
    const variable = name === source || source === `this.${name}` ? scope.get(name) : undefined;
    const text =
      own(CONSTANTS, source.split('.').slice(-2).join('.')) ??
      (name === source ? own(CONSTANTS, `Exchange.${name}`) : undefined);
    const value = variable ?? (text === undefined ? this.#staticFields.get(name) : { type: 'text', text });
    // What a constant stands for may be used elsewhere too, so a form must not change it.
    if (isScalar(value)) return { ...value, literal: undefined };
    if (value) return value.type === 'opaque' && !value.instance ? { ...value, source } : value;
    if (!/^[A-Z]|\.[A-Z]/.test(source)) return { type: 'opaque', source };
    const literal =
      name === source ? undefined : ({ type: 'name', start: node.to - name.length, end: node.to } as const);
    return { type: 'name', text: name, detail: source, literal };
  }

  #binary(node: SyntaxNode, scope: Scope): JavaValue {
    const terms: SyntaxNode[][] = [];
    let first = node;
    for (; first.name === 'BinaryExpression'; first = partsOf(first)[0] as SyntaxNode) terms.unshift(partsOf(first));
    return terms.reduce(
      (left: JavaValue, [, operator, term]): JavaValue => {
        const right = this.#value(term ?? node, scope);
        const sign = this.#source(operator ?? node);
        const compute = own(ARITHMETIC, sign);
        if (compute && left.type === 'number' && right.type === 'number')
          return { type: 'number', text: String(compute(Number(left.text), Number(right.text))), detail: left.detail };
        if (sign !== '+' || (left.type !== 'text' && right.type !== 'text'))
          return { type: 'opaque', source: this.text.slice(node.from, term?.to) };
        const sum = joined([left, right]);
        if (sum.text.length > MAX_FILE_BYTES)
          throw new SourceError('Constants add up to more than 10 MB of text.', rangeOf(node));
        return sum;
      },
      this.#value(first, scope),
    );
  }

  #chain(last: SyntaxNode, scope: Scope, isStatement: boolean): JavaValue {
    const invocations: SyntaxNode[] = [];
    let root: SyntaxNode | undefined = last;
    for (; root?.name === 'MethodInvocation'; root = partsOf(root)[0]) invocations.unshift(root);
    const rootSource = !root || root.name === 'MethodName' ? 'this' : this.#source(root);
    let value: JavaValue | undefined = !root || rootSource === 'this' ? undefined : this.#value(root, scope);
    let isOwn =
      rootSource === 'this' ||
      STATIC_BUILDERS.test(rootSource) ||
      (value?.type === 'opaque' && value.mayBuild === true);
    for (const invocation of invocations) {
      const method = invocation.getChild('MethodName') ?? invocation;
      const name = this.#source(method);
      const args =
        name === 'adviceWith' ? [] : partsOf(invocation.getChild('ArgumentList')).map((arg) => this.#value(arg, scope));
      const range = { start: method.from, end: invocation.to };
      const call: Call = { name, args, range, source: this.text.slice(range.start, range.end) };
      const result = isOwn ? this.#ownCall(call, isStatement) : value && this.#callOn(value, call);
      const source = this.#source(invocation);
      isOwn = STATIC_BUILDERS.test(source.length < 30 ? source : '');
      // A method of the user's that is handed a route adds to it what we cannot see.
      if (!result)
        for (const arg of args)
          if (arg instanceof Chain) arg.call({ ...call, name: 'process', args: [{ type: 'opaque', source }] });
      value = result ?? { type: 'opaque', source };
    }
    return value as JavaValue;
  }

  #ownCall(call: Call, isStatement: boolean): JavaValue | undefined {
    const { entries, names } = this.builder;
    const count = entries.length;
    const begun = this.builder.call(call);
    if (this.#condition) entries[count]?.settings.opaque.push(this.#condition);
    return begun ?? (isStatement ? undefined : callFunction(names, call));
  }

  #callOn(value: JavaValue, call: Call): JavaValue | undefined {
    const { name, args } = call;
    if (value.type === 'receiver') return this.#callReceiver(value, call);
    if (value.type === 'opaque') {
      if (name !== 'add' || !value.instance?.className.endsWith('Namespaces')) return undefined;
      value.instance.args.push(...args);
      return value;
    }
    if (value.detail === 'endpoint') return withEndpointOption(value, call);
    if (value.detail === 'String' && name === 'format') return formatted(args);
    if (value.detail === 'Map' && name === 'of')
      return {
        type: 'opaque',
        source: `Map.${call.source}`,
        instance: { className: 'java.util.Map', args: [...args] },
      };
    if (value.type === 'text' && name === 'formatted') return formatted([value, ...args]);
    if (value.type === 'class' && /^get(Canonical)?Name$/.test(name)) return { type: 'text', text: value.text };
    return undefined;
  }

  #callReceiver(receiver: Receiver, call: Call): JavaValue {
    const result = receiver.call(call);
    // A step that is added only on a condition is drawn as if it always were, so the route says so.
    if (this.#condition && receiver instanceof Chain)
      receiver.at.closest(({ parent }) => !parent)?.settings.opaque.push(this.#condition);
    return result;
  }
}
