import { expressionAsSetting, expressionIn } from '../../catalog/canonical/settings';
import {
  isList,
  isProperties,
  plainText,
  listOf,
  own,
  textOf,
  without,
  type Properties,
  type RouteExpression,
} from '../../model/node';
import { BUILDERS, isEnumType, isExpressionType, methodsOf, SUB_CHAINS, type Method } from './dsl';
import { stringLiteral } from './syntax';

// Finds the calls of the DSL that give a node its settings: the table of methods, read backwards.

type Leaf = string | readonly string[] | RouteExpression;
type Leaves = ReadonlyMap<string, Leaf>;

export interface Match {
  readonly method: Method;
  readonly source: string;
  /** The paths of the settings that it gives. */
  readonly covers: readonly string[];
}

/** What a method sets unasked, and is as good as not set. */
const HARMLESS = /^(\w+\.)*(\w+=false|loggingLevel=INFO|timeout=-1|library=Jackson|useExponentialBackOff=true)$/;
/** Values for an argument that the node does not give. */
const DEFAULTS: Readonly<Record<string, string>> = {
  loggingLevel: 'INFO',
  timeout: '-1',
  aggregateOnException: 'false',
  shareUnitOfWork: 'false',
  maximumFailoverAttempts: '-1',
  inheritErrorHandler: 'true',
  roundRobin: 'false',
  sticky: 'false',
};
const ENUM_VALUE = /^[A-Za-z]\w*$/;

export function leavesOf(properties: Properties, prefix = '', leaves = new Map<string, Leaf>()): Map<string, Leaf> {
  for (const [name, value] of Object.entries(properties)) {
    const expression =
      /^(onWhen|handled|continued|retryWhile|\w+Expression|completionPredicate)$/.test(name) && expressionIn(value);
    if (expression) leaves.set(prefix + name, expression);
    else if (typeof value === 'string') leaves.set(prefix + name, value);
    else if (isList(value))
      leaves.set(
        prefix + name,
        value.map((item) => (isProperties(item) ? (textOf(item, 'value') ?? '') : plainText(item))),
      );
    else if (Object.keys(value).length === 0) leaves.set(prefix + name, '');
    else leavesOf(value, `${prefix}${name}.`, leaves);
  }
  return leaves;
}

const isOffByDefault = (receiver: string, path: string): boolean =>
  methodsOf(receiver).some(({ effects }) => effects.some(([other, value]) => other === path && value === 'true'));

export class CallWriter {
  readonly imports = new Set<string>();
  /** Told of each setting that the DSL has no method for. */
  lose: (path: string) => void = () => undefined;

  className(qualified: string): string | undefined {
    if (!/^[A-Za-z_$][\w$]*(\.[A-Za-z_$][\w$]*)*(\[\])*$/.test(qualified)) return undefined;
    const [, pack, outer = '', rest = ''] = /^((?:[a-z]\w*\.)*)(\w+)(.*)/.exec(qualified) ?? [];
    const clash = [...this.imports].some((other) => other.endsWith(`.${outer}`) && other !== `${pack ?? ''}${outer}`);
    if (pack && pack !== 'java.lang.' && !clash) this.imports.add(pack + outer);
    return `${clash ? (pack ?? '') : ''}${outer}${rest.replaceAll('$', '.')}`;
  }

  expression(expression: RouteExpression): string {
    const setting = expressionAsSetting({ ...expression, options: without(expression.options, 'namespace') });
    const body = setting[expression.language] as Properties;
    const namespaces = listOf(expression.options.namespace).filter(isProperties);
    const leaves = leavesOf({
      [expression.language]: expression.language === 'constant' ? { expression: '', ...body } : body,
    });
    const short = this.best('function', leaves, ({ name }) => name !== 'expression' && !name.endsWith('F'));
    if (short?.covers.length === leaves.size && namespaces.length === 0) return short.source;
    if (expression.language === 'xpath' && leaves.size === 1 && namespaces.length === 0)
      return `xpath(${stringLiteral(expression.text)})`;
    const pairs = namespaces.map((entry) =>
      [entry.key, entry.value].map((text) => stringLiteral(plainText(text))).join(', '),
    );
    const withNamespaces =
      pairs.length > 0 ? `.namespaces(${this.className('java.util.Map') ?? ''}.of(${pairs.join(', ')}))` : '';
    return this.built('expression', expression.language, body, withNamespaces) ?? 'constant(null)';
  }

  /** `dataFormat().csv()…end()` and the like. */
  built(factory: string, element: string, properties: Properties, extra = ''): string | undefined {
    const receiver = Object.keys(BUILDERS).find((name) => name.startsWith(`${factory}.`) && BUILDERS[name] === element);
    if (receiver === undefined) this.lose(element);
    return receiver && `${receiver.replace('.', '().')}()${this.options(receiver, properties).join('')}${extra}.end()`;
  }

  /** Calls, each with its dot, for all the settings but those that are `given` already. */
  options(receiver: string, properties: Properties, given: readonly string[] = []): string[] {
    const repeated = Object.entries(properties).filter(([name, value]) =>
      own(SUB_CHAINS, name) !== undefined ? typeof value !== 'string' : isList(value) && isProperties(value[0]),
    );
    const leaves = leavesOf(without(properties, ...repeated.map(([name]) => name)));
    const calls = this.#covering(receiver, leaves, given);
    for (const [name, items] of repeated) {
      const chain = own(SUB_CHAINS, name);
      for (const item of listOf(items).filter(isProperties)) {
        if (!chain) calls.push(...this.#covering(receiver, leavesOf({ [name]: item }), []));
        else if (name === 'header')
          calls.push(
            `.header(${stringLiteral(textOf(item, 'name') ?? '')})${this.options(chain.receiver, item, ['name']).join('')}.${chain.close}()`,
          );
        else calls.push(`.${name}()${this.options(chain.receiver, item).join('')}.${chain.close}()`);
      }
    }
    return calls;
  }

  #covering(receiver: string, leaves: Leaves, given: readonly string[]): string[] {
    const wanted = new Set([...leaves.keys()].filter((path) => !given.includes(path)));
    const calls: string[] = [];
    for (const path of wanted) {
      const match = this.best(receiver, leaves, () => true, path);
      if (match) calls.push(`.${match.source}`);
      else if (leaves.get(path) !== 'false' || !isOffByDefault(receiver, path)) this.lose(path);
      for (const covered of match?.covers ?? []) wanted.delete(covered);
    }
    return calls;
  }

  /** The call that gives most of the settings and no others. */
  best(receiver: string, leaves: Leaves, allowed: (method: Method) => boolean, needed?: string): Match | undefined {
    const rank = ({ method, covers }: Match): number =>
      covers.length * 100 -
      method.effects.length * 10 -
      Number(method.deprecated) * 5 -
      Number(method.parameters.at(-1)?.endsWith('...') ?? 0) * 2 -
      method.parameters.filter((type) => type === 'String' || isExpressionType(type)).length +
      Number(method.returns === undefined);
    const tried = methodsOf(receiver)
      .filter(allowed)
      .flatMap((method) => {
        // A dry run: only the winner may add imports or report losses.
        const match = new CallWriter().#match(receiver, method, leaves, true);
        return match && (needed === undefined || match.covers.includes(needed)) ? match : [];
      });
    const winner = tried.sort((a, b) => rank(b) - rank(a))[0];
    return winner && this.#match(receiver, winner.method, leaves, false);
  }

  #match(receiver: string, method: Method, leaves: Leaves, dry: boolean): Match | undefined {
    const covers: string[] = [];
    const args: (string | undefined)[] = method.parameters.map(() => undefined);
    for (const [path, template] of method.effects) {
      const [leafPath, leaf] = leafAt(leaves, path, method.parameters[Number(template.slice(1))]);
      const at = /^§\d+$/.test(template) ? Number(template.slice(1)) : undefined;
      if (at !== undefined) {
        const type = method.parameters[at] ?? '';
        const value =
          leaf ??
          (type.endsWith('...') && method.parameters.length > 1 && type !== 'String...'
            ? []
            : own(DEFAULTS, path.replace(/.*\./, '')));
        const ambiguous =
          type === 'Predicate' &&
          methodsOf(receiver).some(({ name, parameters }) => name === method.name && parameters[at] === 'Expression');
        const source = value === undefined ? undefined : this.#argument(type, value, dry);
        if (source === undefined || (type === 'Expression' && /^(handled|continued)$/.test(method.name)))
          return undefined;
        args[at] = ambiguous ? `(${this.className('org.apache.camel.Predicate') ?? ''}) ${source}` : source;
      } else if (template === '' && [...leaves.keys()].some((other) => other.startsWith(`${path}.`))) return undefined;
      else if (leaf === undefined ? !HARMLESS.test(`${path}=${template}`) : leaf !== template) return undefined;
      if (leaf !== undefined) covers.push(leafPath);
    }
    if (args.includes(undefined) || method.returns === 'lambda') return undefined;
    return { method, covers, source: `${method.name}(${args.filter(Boolean).join(', ')})` };
  }

  #argument(type: string, leaf: Leaf, dry: boolean): string | undefined {
    if (Array.isArray(leaf)) {
      const items = (leaf as string[]).map((item) => this.#argument(type.replace('...', ''), item, dry));
      return items.includes(undefined) || (items.length !== 1 && !type.endsWith('...')) ? undefined : items.join(', ');
    }
    if (typeof leaf !== 'string')
      return isExpressionType(type) && type !== 'ExpressionDefinition'
        ? dry
          ? '…'
          : this.expression(leaf as RouteExpression)
        : undefined;
    if (/^(String(\.\.\.)?|Object)$/.test(type)) return stringLiteral(leaf);
    if (/^(int|long|Integer|Long)$/.test(type)) return /^(0|-?[1-9]\d{0,8})$/.test(leaf) ? leaf : undefined;
    if (/^(double|float)$/.test(type))
      return /^\d+(\.\d+)?$/.test(leaf) ? leaf + (type === 'float' ? 'f' : '') : undefined;
    if (/^[bB]oolean$/.test(type)) return /^(true|false)$/.test(leaf) ? leaf : undefined;
    const name = type === 'Class' ? this.className(leaf) : undefined;
    if (name) return `${name}.class`;
    return isEnumType(type) && ENUM_VALUE.test(leaf)
      ? `${this.className(type.replace(/(?<=\.[A-Z]\w*)\./g, '$')) ?? ''}.${leaf}`
      : undefined;
  }
}

/** A method such as `delay(1000)` takes the text of a constant where the node has the whole expression. */
function leafAt(leaves: Leaves, path: string, type: string | undefined): [path: string, leaf: Leaf | undefined] {
  const owner = /^(?:(.*)\.)?constant\.expression$/.exec(path);
  const ownerPath = owner?.[1] ?? 'expression';
  const whole = owner && !leaves.has(path) ? leaves.get(ownerPath) : undefined;
  if (typeof whole !== 'object' || !('language' in whole) || type === undefined) return [path, leaves.get(path)];
  return [ownerPath, whole.language === 'constant' && Object.keys(whole.options).length === 0 ? whole.text : undefined];
}
