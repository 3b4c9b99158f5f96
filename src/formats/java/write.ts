import { groupOf, textOf, without, type Properties } from '../../model/node';
import type { Exportable, ExportNode, Report } from '../convert/exportable';
import { stringLiteral } from './syntax';
import { chained, commented, indented, StepWriter } from './write-steps';

export function classNameFor(stem: string): string {
  const name = stem.replace(
    /[^A-Za-z\d]*([A-Za-z\d]?)([A-Za-z\d]*)/g,
    (_, first: string, rest: string) => first.toUpperCase() + rest,
  );
  const legal = /^\d/.test(name) ? `Routes${name}` : name;
  return /Route(s|Builder)?$/.test(legal) ? legal : `${legal}Routes`;
}

const quoted = (properties: Properties, name: string): string => {
  const text = textOf(properties, name);
  return text === undefined ? '' : stringLiteral(text);
};

function ended(lines: readonly string[]): string[] {
  const last = lines.findLastIndex((line) => !line.trimStart().startsWith('//'));
  return lines.map((line, at) => (at === last ? `${line};` : line));
}

class EntryWriter {
  readonly steps: StepWriter;

  constructor(report: Report) {
    this.steps = new StepWriter(report);
  }

  /** One or more whole statements. */
  entry(node: ExportNode): string[] {
    const { kind, properties, children } = node;
    const { calls } = this.steps;
    const opened = (argument: string, own = kind): string[] =>
      chained(`${kind}(${quoted(properties, argument)})`, calls.options(own, without(properties, argument)));
    return this.steps.describing(node, () => {
      switch (kind) {
        case 'route':
          return ended(this.#route(node, ''));
        case 'bean':
          return this.#bean(properties);
        case 'rest':
          return ended([...this.#rest(properties), ...indented(children.flatMap((verb) => this.#verb(verb)))]);
        case 'routeTemplate':
          return ended([
            ...opened('id'),
            ...indented(children.flatMap((route) => this.steps.describing(route, () => this.#route(route, '.')))),
          ]);
        case 'templatedRoute':
          return ended(opened('routeTemplateRef'));
        case 'restConfiguration':
          return ended(opened(''));
        case 'routeConfiguration':
          return this.#configuration(node);
        default:
          return ended(this.#handler(node, ''));
      }
    });
  }

  #errorHandler(handler: Properties): string {
    const [kind = 'defaultErrorHandler'] = Object.keys(without(handler, 'id'));
    const settings = groupOf(handler, kind) ?? {};
    const argument = { refErrorHandler: 'ref', deadLetterChannel: 'deadLetterUri' }[kind] ?? 'transactedPolicyRef';
    if (kind === 'refErrorHandler') return `.errorHandler(${quoted(settings, argument)})`;
    return `.errorHandler(${kind}(${quoted(settings, argument)})${this.steps.calls.options('errorHandler', without(settings, argument)).join('')})`;
  }

  #route({ properties, children: [from, ...steps] }: ExportNode, dot: string): string[] {
    const source = from?.properties ?? {};
    const handler = groupOf(properties, 'errorHandler');
    const variable = quoted(source, 'variableReceive');
    for (const name of Object.keys(without(source, 'uri', 'variableReceive'))) this.steps.calls.lose(`from.${name}`);
    const head = `${dot}from${variable && 'V'}(${quoted(source, 'uri')}${variable && `, ${variable}`})`;
    const options = [
      ...this.steps.calls.options('route', without(properties, 'errorHandler')),
      ...(handler ? [this.#errorHandler(handler)] : []),
    ];
    const body = this.steps.steps(steps).lines;
    return [...commented(from?.comments ?? []), ...chained(head, options), ...indented(body)];
  }

  #handler({ kind, properties, children }: ExportNode, owner: string): string[] {
    const args = kind === 'onException' ? this.steps.classes(properties) : quoted(properties, 'uri');
    const settings = without(properties, 'exception', 'uri', 'id', 'description', 'note', 'disabled');
    const head = chained(`${owner}${kind}(${args})`, [
      ...this.steps.calls.options(kind, settings),
      ...this.steps.labels(properties),
    ]);
    return [...head, ...indented(this.steps.steps(children).lines)];
  }

  #configuration({ properties, children }: ExportNode): string[] {
    const handler = groupOf(properties, 'errorHandler');
    const options = Object.keys(without(properties, 'id', 'errorHandler')).map(
      (name) => `.${name}(${quoted(properties, name)})`,
    );
    const head = `routeConfiguration(${quoted(properties, 'id')})${options.join('')}${handler ? this.#errorHandler(handler) : ''}`;
    const [only, second] = children;
    if (!only) return [`${head};`];
    if (!second) return ended(this.steps.describing(only, () => this.#handler(only, `${head}.`)));
    const handlers = children.flatMap((child) =>
      ended(this.steps.describing(child, () => this.#handler(child, 'configuration.'))),
    );
    return ['{', ...indented([`var configuration = ${head};`, ...handlers]), '}'];
  }

  #rest(properties: Properties): string[] {
    const openApi = groupOf(properties, 'openApi');
    const contract = Object.keys(openApi ?? {}).map((name) => `.${name}(${quoted(openApi ?? {}, name)})`);
    const options = this.steps.calls.options('rest', without(properties, 'path', 'openApi'));
    return chained(`rest(${quoted(properties, 'path')})`, [
      ...options,
      ...(openApi ? ['.openApi()', ...contract] : []),
    ]);
  }

  #verb(verb: ExportNode): string[] {
    const {
      kind,
      properties,
      children: [to],
    } = verb;
    return this.steps.describing(verb, () => {
      for (const name of Object.keys(without(to?.properties ?? {}, 'uri'))) this.steps.calls.lose(`to.${name}`);
      const options = this.steps.calls.options('verb', without(properties, 'path'));
      return [
        ...commented(to?.comments ?? []),
        ...chained(`.${kind}(${quoted(properties, 'path')})`, [
          ...options,
          ...(to ? [`.to(${quoted(to.properties, 'uri')})`] : []),
        ]),
      ];
    });
  }

  /** Setters and constructors take types that only the class itself knows. */
  #bean(properties: Properties): string[] {
    const rest = Object.keys(without(properties, 'name', 'type'));
    const type =
      rest.length === 0 && this.steps.calls.className((textOf(properties, 'type') ?? '').replace(/^#class:/, ''));
    if (type) return [`bindToRegistry(${quoted(properties, 'name')}, new ${type}());`];
    this.steps.calls.lose(textOf(properties, 'name') ?? '');
    return [];
  }
}

/** Camel wants what applies to all routes before the first of them. */
const rankOf = ({ kind }: ExportNode): number =>
  kind === 'bean' ? 0 : /^(on|intercept|restConfiguration)/.test(kind) ? 1 : 2;

export function toJava(
  { heading, nodes, closing }: Exportable,
  name: string,
  report: Report,
  packageName?: string,
): string {
  const writer = new EntryWriter(report);
  const method = (methodName: string, entries: readonly ExportNode[], last: readonly string[] = []): string[] => {
    const blocks = [...entries.map((entry) => writer.entry(entry)), commented(last)].filter(
      (lines) => lines.length > 0,
    );
    return [
      '',
      '@Override',
      `public void ${methodName}() throws Exception {`,
      ...indented(blocks.flatMap((lines, at) => (at > 0 ? ['', ...lines] : lines))),
      '}',
    ];
  };
  const configurations = nodes.filter(({ kind }) => kind === 'routeConfiguration');
  const others = nodes.filter(({ kind }) => kind !== 'routeConfiguration').sort((a, b) => rankOf(a) - rankOf(b));
  const base = writer.steps.calls.className(
    `org.apache.camel.builder.Route${configurations.length > 0 ? 'Configuration' : ''}Builder`,
  );
  const body = [
    ...(configurations.length > 0 ? method('configuration', configurations) : []),
    ...method('configure', others, closing),
  ];
  return [
    ...(heading.length > 0 ? [...commented(heading), ''] : []),
    ...(packageName ? [`package ${packageName};`, ''] : []),
    ...[...writer.steps.calls.imports].sort().map((type) => `import ${type};`),
    '',
    `public class ${classNameFor(name)} extends ${base ?? ''} {`,
    ...indented(body),
    '}',
    '',
  ].join('\n');
}
