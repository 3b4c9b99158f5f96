import type { NodeId, Properties, RouteNode } from '../../model/node';
import type { JvmRoute, JvmStep } from './protocol';

/** As it is written, unless that leaves it open: Camel's own spelling is encoded. */
const uriOf = ({ uri, endpoint }: JvmStep): string | undefined =>
  uri === undefined || /\{\{|^ref:/.test(uri) ? (endpoint ?? uri) : uri;

function propertiesOf(step: JvmStep): Properties {
  const { kind, name, text, language, label } = step;
  const uri = uriOf(step);
  // Without a language, an expression is Java, and its text only the name of a class.
  const message = kind === 'log' || kind === 'throwException' ? text : undefined;
  const uses = uri === undefined && !language ? label : undefined;
  const entries = Object.entries({ uri, name, message, uses });
  return Object.fromEntries(entries.filter((entry): entry is [string, string] => entry[1] !== undefined));
}

/** Routes from the JVM's own model, as nodes for the canvas and an outline for the source pane. */
export class Drawing {
  readonly nodes: RouteNode[] = [];
  text = '# Drawn from the model of the running JVM. It is no file, and cannot be edited.\n';
  /** By the key of its step. */
  readonly byStep = new Map<number, RouteNode>();

  /** `prefix` keeps its nodes apart from those of other JVMs. */
  constructor(private readonly prefix: string) {}

  addRoute({ id, from, steps }: JvmRoute, reason: string): void {
    this.text += `\n# ${reason.replace(/\s+/g, ' ')}\n`;
    const start = this.text.length;
    this.text += `- route: ${JSON.stringify(id)}\n`;
    const children = [from, ...steps].map((step) => this.#nodeOf(step, 1));
    const range = { start, end: this.text.length - 1 };
    const nodeId = `${this.prefix} route ${String(from.key)}` as NodeId;
    this.nodes.push({ id: nodeId, kind: 'route', properties: { id, description: reason }, children, range });
  }

  addHandler(handler: JvmStep): void {
    this.text += '\n# Its source was not found.\n';
    this.nodes.push(this.#nodeOf(handler, 0));
  }

  #nodeOf(step: JvmStep, depth: number): RouteNode {
    const { key, kind, language, text } = step;
    const properties = propertiesOf(step);
    const expression = language && text !== undefined ? { language, text, options: {} } : undefined;
    const shown = { ...properties, ...(expression && { [expression.language]: expression.text }) };
    const settings = Object.entries(shown).map(([name, value]) => `${name}: ${JSON.stringify(value)}`);
    this.text += '  '.repeat(depth);
    const start = this.text.length;
    this.text += settings.length > 0 ? `- ${kind}: { ${settings.join(', ')} }\n` : `- ${kind}:\n`;
    const children = step.steps.map((child) => this.#nodeOf(child, depth + 1));
    const range = { start, end: this.text.length - 1 };
    const node = { id: `${this.prefix} ${String(key)}` as NodeId, kind, properties, expression, children, range };
    this.byStep.set(key, node);
    return node;
  }
}
