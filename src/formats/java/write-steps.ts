import { expressionIn } from '../../catalog/canonical/settings';
import { typeOfElement } from '../../catalog/schema';
import { isClause } from '../../model/clauses';
import { groupOf, isProperties, plainText, listOf, textOf, without, type Properties } from '../../model/node';
import type { ExportNode, Report } from '../convert/exportable';
import { CallWriter, leavesOf } from './calls';
import { methodsOf } from './dsl';
import { stringLiteral } from './syntax';

const INDENT = '    ';
export const indented = (lines: readonly string[]): string[] => lines.map((line) => line && INDENT + line);
/** Java reads `\u` even in a comment, where it could end the line. */
export const commented = (lines: readonly string[]): string[] =>
  lines.map((line) => `// ${line.replace(/\\(?=u)/g, '\\ ').replace(/[\r\n]/g, ' ')}`.trimEnd());

const LABELS = ['id', 'description', 'note', 'disabled'];
const BACK_TO: Readonly<Record<string, string>> = {
  choice: '.endChoice()',
  doTry: '.endDoTry()',
  circuitBreaker: '.endCircuitBreaker()',
};
const LONGEST_LINE = 100;

/** One line where that fits, and else one for each call. */
export function chained(head: string, calls: readonly string[]): string[] {
  const line = head + calls.join('');
  return line.length <= LONGEST_LINE ? [line] : [head, ...indented(calls)];
}

interface Written {
  readonly lines: string[];
  /** It ended with `end()`, after which Java no longer knows the type of the block around it. */
  readonly losesType: boolean;
}

export class StepWriter {
  readonly calls = new CallWriter();

  constructor(private readonly report: Report) {}

  /** Runs `write`, and returns its lines below the node's comments and whatever it could not carry over. */
  describing(node: ExportNode, write: () => string[]): string[] {
    const lost: string[] = [];
    const outer = this.calls.lose;
    this.calls.lose = (path) => {
      const message = `"${path}" of ${node.kind} is left out: the Java DSL has no method for it.`;
      this.report(node.offset, message);
      lost.push(`TODO: ${message}`);
    };
    const lines = write();
    this.calls.lose = outer;
    return [...commented([...node.comments, ...lost]), ...lines];
  }

  labels(properties: Properties): string[] {
    return LABELS.flatMap((name) => {
      const value = textOf(properties, name);
      return value === undefined
        ? []
        : name === 'disabled' && value === 'true'
          ? '.disabled()'
          : `.${name}(${stringLiteral(value)})`;
    });
  }

  classes(properties: Properties): string {
    const names = listOf(properties.exception).map(
      (name) => this.calls.className(plainText(name)) ?? (this.calls.lose('exception'), 'Exception'),
    );
    return names.map((name) => `${name}.class`).join(', ');
  }

  steps(nodes: readonly ExportNode[], clause?: string): Written {
    let losesType = false;
    const lines = nodes.flatMap((node) =>
      this.describing(node, () => {
        // Camel would give a fallback step's label to the last step of the breaker itself.
        const labels =
          clause === 'onFallback' && !losesType && node.children.length === 0
            ? LABELS.filter((name) => name in node.properties)
            : [];
        labels.forEach(this.calls.lose);
        const written = this.#step({ ...node, properties: without(node.properties, ...labels) }, clause);
        losesType ||= written.losesType;
        return written.lines;
      }),
    );
    return { lines, losesType };
  }

  #step(node: ExportNode, within: string | undefined): Written {
    const { kind, properties, children } = node;
    const labels = this.labels(properties);
    const special = this.#special(node);
    if (special) return { lines: chained(special, labels), losesType: special.startsWith(`.${kind}().`) };
    const opening = this.#opening(node);
    if (!opening) {
      this.calls.lose(kind);
      return this.steps(children);
    }
    const head = chained(opening.source, [...opening.options, ...labels]);
    if (!opening.isOwn || kind === 'transacted') return { lines: head, losesType: false };
    // Their own end() casts what it returns to the block's type, which a doCatch or a fallback is not.
    const casts = /^(recipientList|routingSlip|dynamicRouter|wireTap)$/.test(kind) && /^(do|on)/.test(within ?? '');
    if (!typeOfElement(kind)?.steps && kind !== 'choice')
      return {
        lines: chained(opening.source, [...opening.options, ...labels, casts ? '.endParent().end()' : '.end()']),
        losesType: true,
      };

    let body = this.steps(children.filter((child) => !isClause(child.kind)));
    const lines = [...body.lines];
    const back = (): string[] => (body.losesType ? [BACK_TO[kind] ?? ''] : []);
    const clauses = children.filter((child) => isClause(child.kind));
    for (const clause of clauses) {
      lines.push(
        ...back(),
        ...this.describing(clause, () =>
          this.#clause(clause, clause === clauses[0] && !holdsCatch(children.filter((child) => !isClause(child.kind)))),
        ),
      );
      body = this.steps(clause.children, clause.kind);
      lines.push(...indented(body.lines));
    }
    if (kind !== 'choice' && clauses.length > 0) lines.push(...back());
    return { lines: [...head, ...indented(lines), '.end()'], losesType: true };
  }

  #clause({ kind, properties, expression }: ExportNode, isFirst: boolean): string[] {
    const onWhen = expressionIn(properties.onWhen);
    // Java's onWhen applies to every doCatch so far.
    if (onWhen && !isFirst) this.calls.lose('onWhen');
    const args = expression ? this.calls.expression(expression) : this.classes(properties);
    const canLabel = kind === 'when' || kind === 'otherwise';
    Object.keys(without(properties, 'exception', 'onWhen', ...(canLabel ? LABELS : []))).forEach(this.calls.lose);
    return chained(`.${kind}(${args})`, [
      ...(onWhen && isFirst ? [`.onWhen(${this.calls.expression(onWhen)})`] : []),
      ...(canLabel ? this.labels(properties) : []),
    ]);
  }

  #opening({
    kind,
    properties: all,
    expression,
  }: ExportNode): { source: string; options: string[]; isOwn: boolean } | undefined {
    const properties = without(all, ...LABELS);
    if (kind === 'onException')
      return {
        source: `.onException(${this.classes(all)})`,
        options: this.calls.options(kind, without(properties, 'exception')),
        isOwn: true,
      };
    const leaves = leavesOf(properties);
    if (expression) leaves.set('expression', expression);
    const needed = ['expression', 'correlationExpression'].find((path) => leaves.has(path));
    const isCandidate = (method: { kind?: string; returns?: string; name: string }): boolean =>
      method.kind === kind && !method.returns?.endsWith('clause') && method.name !== 'toF';
    let match = this.calls.best('', leaves, isCandidate, needed);
    const coversAll = match?.covers.length === leaves.size;
    if (!coversAll && methodsOf('').some((method) => method.kind === kind && method.returns === 'own'))
      match = this.calls.best('', leaves, (method) => isCandidate(method) && method.returns === 'own', needed) ?? match;
    const byClause = !coversAll && expression && /^(enrich|pollEnrich|sort)$/.test(kind);
    if (byClause)
      return {
        source: `.${kind}().expression(${this.calls.expression(expression)})`,
        options: this.calls.options(kind, properties),
        isOwn: true,
      };
    if (!match) return undefined;
    const isOwn = match.method.returns === 'own';
    const isStream = 'streamConfig' in properties;
    const options = this.calls.options(isStream ? 'streamConfig' : isOwn ? kind : 'none', properties, [
      ...match.covers,
      'streamConfig',
    ]);
    return { source: `.${match.source}`, options: isStream ? ['.stream()', ...options] : options, isOwn };
  }

  #special({ kind, properties: all }: ExportNode): string | undefined {
    const properties = without(all, ...LABELS);
    if (kind === 'setHeaders' || kind === 'setVariables') {
      const pairs = listOf(properties[kind.slice(0, -1)])
        .filter(isProperties)
        .map((one) => {
          const expression = expressionIn(one);
          return `${stringLiteral(textOf(one, 'name') ?? '')}, ${expression ? this.calls.expression(expression) : 'constant(null)'}`;
        });
      return `.${kind}(${pairs.join(', ')})`;
    }
    if (kind !== 'marshal' && kind !== 'unmarshal') return undefined;
    const format = Object.keys(properties).find((name) => isProperties(properties[name])) ?? '';
    const settings = groupOf(properties, format) ?? {};
    const flags = Object.entries(without(properties, format)).map(
      ([name, value]) =>
        `.${name}(${name === 'allowNullBody' ? String(value === 'true') : stringLiteral(plainText(value))})`,
    );
    const leaves = leavesOf({ [format]: settings });
    const short = new CallWriter().best('dataFormatClause', leaves, () => true);
    if (short?.covers.length === leaves.size)
      return `.${kind}()${flags.join('')}.${this.calls.best('dataFormatClause', leaves, () => true)?.source ?? ''}`;
    Object.keys(without(properties, format)).forEach(this.calls.lose);
    return `.${kind}(${this.calls.built('dataFormat', format, settings) ?? stringLiteral(format)})`;
  }
}

const holdsCatch = (nodes: readonly ExportNode[]): boolean =>
  nodes.some(({ kind, children }) => kind === 'doCatch' || holdsCatch(children));
