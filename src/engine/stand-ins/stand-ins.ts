import type { Expression } from '../../expressions/expression';
import { own } from '../../model/node';
import type { StandIn } from '../../project/settings';
import { CamelError } from '../../values/camel-error';
import { fromJson, toJson } from '../../values/json';
import type { Value } from '../../values/value';
import type { Exchange } from '../running/exchange';
import type { Report } from '../findings';
import { library } from '../compiling/libraries';
import type { Processor } from '../running/processor';
import type { Runtime } from '../running/runtime';

/** What the stand-in gives. Undefined where it lets the message pass. `more` are further variables for a script. */
export type StandInValue = (exchange: Exchange, more?: Readonly<Record<string, Value>>) => Value | undefined;

/** A bean's name as a route refers to it, or its class, as the name of its stand-in. */
export function beanKey(reference: string, method?: string): string {
  const name = reference.replace(/^#(bean:|class:|type:)?|^(bean|type):/, '');
  return `bean:${name}${method ? `#${method.replace(/\(.*/s, '')}` : ''}`;
}

function scripted(script: string): StandInValue {
  const run = library('scripts');
  return (exchange, more = {}) => {
    const scopes = { headers: exchange.headers, properties: exchange.properties, variables: exchange.variables };
    const plain = (entries: Iterable<readonly [string, Value]>): Record<string, unknown> =>
      toJson(new Map(entries)) as Record<string, unknown>;
    const before = {
      ...plain([['body', exchange.body], ...Object.entries(more)]),
      ...Object.fromEntries(Object.entries(scopes).map(([name, scope]) => [name, plain(scope)])),
    } as Record<string, Record<string, unknown>>;
    const after = run(script, before) as Record<string, Record<string, unknown> | undefined>;
    // Only what it changed comes back through JSON, so that the rest keeps its Java type.
    const differs = (a: unknown, b: unknown): boolean => JSON.stringify(a) !== JSON.stringify(b);
    for (const [name, scope] of Object.entries(scopes)) {
      const [old = {}, now = {}] = [before[name], after[name] ?? undefined];
      for (const key of Object.keys(old)) if (!Object.hasOwn(now, key)) scope.delete(key);
      for (const [key, value] of Object.entries(now))
        if (differs(own(old, key), value)) scope.set(key, fromJson(value));
    }
    if ('result' in after) return fromJson(after.result);
    return differs(before.body, after.body) ? fromJson(after.body) : undefined;
  };
}

/** Puts what the user has chosen in the place of what cannot run. With nothing chosen, an exchange fails there. */
export class StandIns {
  constructor(
    private readonly runtime: Runtime,
    private readonly simple: (text: string) => Expression,
    private readonly report: Report,
  ) {}

  /** The stand-in of that name, or else that of the whole bean or component. It reports what it found. */
  find(key: string, reason: string): StandIn | undefined {
    const all = this.runtime.host.settings?.standIns ?? {};
    const name = this.#nameFor(key);
    if (name === undefined)
      this.report({ kind: 'unsupported', message: `${reason} Give it a stand-in.`, standIn: key });
    else this.report({ kind: 'note', message: `It runs on the stand-in "${name}".`, standIn: name });
    return name === undefined ? undefined : all[name];
  }

  has(key: string): boolean {
    return this.#nameFor(key) !== undefined;
  }

  #nameFor(key: string): string | undefined {
    const all = this.runtime.host.settings?.standIns ?? {};
    return [key, key.replace(/#[^#]*$/, ''), key.replace(/:.*/s, '')].find((candidate) => own(all, candidate));
  }

  value(key: string, reason: string): StandInValue {
    const standIn = this.find(key, reason);
    if (standIn?.delay)
      this.report({ kind: 'note', message: "A stand-in's delay has no effect inside an expression or a strategy." });
    return this.#valueOf(standIn, key, reason);
  }

  /** As a step, whose result becomes the body. */
  step(key: string, reason: string): Processor {
    const standIn = this.find(key, reason);
    const value = this.#valueOf(standIn, key, reason);
    const apply: Processor = (exchange) => {
      const result = value(exchange);
      if (result !== undefined) exchange.body = result;
      return undefined;
    };
    const delay = standIn?.delay ?? 0;
    return delay > 0 ? (exchange) => this.runtime.sleep(delay).then(() => apply(exchange)) : apply;
  }

  #valueOf(standIn: StandIn | undefined, key: string, reason: string): StandInValue {
    const { reply, expression, script, exception } = standIn ?? {
      exception: 'java.lang.UnsupportedOperationException',
      reply: `${reason} "${key}" has no stand-in.`,
    };
    if (exception !== undefined)
      return () => {
        throw new CamelError(exception, reply ?? `Thrown by the stand-in for ${key}.`);
      };
    if (script !== undefined) return scripted(script);
    return expression === undefined ? () => reply : this.simple(expression);
  }
}
