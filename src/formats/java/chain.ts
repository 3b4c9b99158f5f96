import { typeWithin } from '../../catalog/schema';
import { isBefore } from '../../model/camel-version';
import { clausesOf } from '../../model/clauses';
import { own } from '../../model/node';
import type { Definition } from './definition';
import { methodsOf, SUB_CHAINS } from './dsl';
import { expressionFrom } from './expressions';
import { findMethod, Settings } from './settings';
import { formatted, type Call, type JavaValue, type Receiver } from './values';

// Follows a route's chain of calls as Camel does: each call returns a definition, and the next acts on that one.

const RENAMED: Readonly<Record<string, string>> = {
  hystrix: 'circuitBreaker',
  hystrixConfiguration: 'resilience4jConfiguration',
  executionTimeoutInMilliseconds: 'timeoutDuration',
  setOutHeader: 'setHeader',
  onFallbackViaNetwork: 'onFallback',
  tryBlock: 'doTry',
};
const RETURNS_TO: Readonly<Record<string, string>> = {
  endChoice: 'choice',
  endDoTry: 'doTry',
  endDoCatch: 'doCatch',
  endCircuitBreaker: 'circuitBreaker',
};

/** Whether `endChoice()` on a choice inside another goes to the outer one. Today's Camel stays in the inner. */
function leavesInnerChoice({ kind, parent, camel }: Definition): boolean {
  if (kind !== 'choice' || parent?.kind !== 'choice') return false;
  if (isBefore(camel, '4.10')) return parent.openClause?.kind === 'when';
  return isBefore(camel, '4.10.4') || (isBefore(camel, '4.12') && !isBefore(camel, '4.11'));
}

const receiver = (call: (call: Call) => JavaValue): Receiver => ({ type: 'receiver', call });

/** A chain of options inside another, as `param()…endParam()`. Undefined where the call opens none. */
export function subChain(owner: Settings, opening: Call, back: Receiver): Receiver | undefined {
  const { name, args } = opening;
  const chain = own(SUB_CHAINS, name);
  const type = typeWithin(owner.type, name);
  if (!chain || !type || !owner.type?.elements[name] || args.length > Number(name === 'header')) return undefined;
  const settings = new Settings(owner.names, type);
  if (args[0]) settings.setText('name', args[0]);
  const self: Receiver = receiver((given) => {
    const call = { ...given, name: own(RENAMED, given.name) ?? given.name };
    if (given.name === 'executionTimeoutInMilliseconds') settings.set('timeoutEnabled', 'true');
    if (call.name !== chain.close)
      return subChain(settings, call, self) ?? (takeOption(settings, chain.receiver, call), self);
    owner.include(name, settings);
    return back;
  });
  return self;
}

export function takeOption(settings: Settings, receiverName: string, call: Call): void {
  const method = findMethod(receiverName, call);
  if (method) settings.apply(method, call.args);
  else settings.leaveUnread(call.source);
}

/** Waits for the language of an expression, as after `setBody()`. */
function expressionClause(target: Definition, path: string, back: Receiver): Receiver {
  return receiver((call) => {
    const { settings } = target;
    const [first] = call.args;
    const given = call.name === 'expression' && first ? settings.asExpression(first) : undefined;
    const known = given ?? expressionFrom(settings.names, 'expressionClause', call);
    settings.include(path, known ?? settings.asExpression({ type: 'opaque', source: call.source }));
    target.extendTo(call.range);
    return back;
  });
}

function dataFormatClause(step: Definition, back: Receiver): Receiver {
  const self: Receiver = receiver((call) => {
    takeOption(step.settings, 'dataFormatClause', call);
    step.extendTo(call.range);
    const isOption = /^(allowNullBody|variableSend|variableReceive)$/.test(call.name);
    if (isOption && call.name === 'allowNullBody') step.settings.set(call.name, 'true');
    else if (isOption) step.settings.setText(call.name, call.args[0]);
    return isOption ? self : back;
  });
  return self;
}

export class Chain implements Receiver {
  readonly type = 'receiver';

  /** `afterRest` is where Camel 2's `endRest()` returns to. */
  constructor(
    readonly at: Definition,
    private readonly afterRest?: Receiver,
  ) {}

  call(given: Call): JavaValue {
    const call = { ...given, name: own(RENAMED, given.name) ?? given.name };
    const result =
      this.#structure(call) ?? this.#label(call) ?? this.#option(call) ?? this.#oldStep(call) ?? this.#step(call);
    return result ?? this.#unknown(call);
  }

  #moveTo(definition: Definition | undefined): Chain {
    return definition && definition !== this.at ? new Chain(definition, this.afterRest) : this;
  }

  #structure(call: Call): JavaValue | undefined {
    const { name, args, range } = call;
    const { at } = this;
    if (name === 'endParent') return this;
    if (name === 'endRest') return this.afterRest ?? this;
    if (name === 'end') {
      at.extendTo(range);
      return this.#moveTo(at.parent?.kind === 'routeConfiguration' || at.kind === 'route' ? at : at.parent);
    }
    if (name === 'endChoice' && leavesInnerChoice(at)) return this.#moveTo(at.parent);
    const wanted = own(RETURNS_TO, name);
    if (wanted) return this.#moveTo(at.closest(({ kind }) => kind === wanted));
    if (name === 'onWhen' && at.kind === 'doTry' && args[0]) {
      // Camel gives it to every doCatch so far.
      for (const { kind, settings } of at.children)
        if (kind === 'doCatch') settings.include('onWhen', settings.asExpression(args[0]));
      return this;
    }
    if (name === 'from' && at.kind === 'route') {
      at.append('from', range).settings.setText('uri', args[0]);
      return this;
    }
    const owner =
      name === 'when' && at.kind.startsWith('intercept')
        ? undefined
        : at.closest(({ kind }) => clausesOf(kind).some((clause) => clause.kind === name));
    if (!owner) return undefined;
    owner.openClause = undefined;
    const clause = (owner.openClause = owner.append(name, range));
    if (name === 'doCatch') for (const type of args) clause.settings.setText('exception', type);
    else if (args[0]) clause.settings.include('', clause.settings.asExpression(args[0]));
    return name === 'when' && !args[0] ? expressionClause(clause, '', this.#moveTo(owner)) : this.#moveTo(owner);
  }

  #label({ name, args: [value], range }: Call): Chain | undefined {
    const ofRoute = /^route(Id|Group|Description|Note)$|^(startupOrder)$/.exec(name);
    if (!ofRoute && !/^(id|description|note|disabled)$/.test(name)) return undefined;
    const target = ofRoute ? this.at.closest(({ kind }) => kind === 'route') : this.at.latest;
    target?.settings.setText(ofRoute?.[1]?.toLowerCase() ?? name, value ?? { type: 'boolean', text: 'true' });
    target?.extendTo(range);
    return this;
  }

  #option(call: Call): JavaValue | undefined {
    const { at } = this;
    const { kind, settings } = at;
    const inner = subChain(settings, call, this);
    if (inner) return inner;
    const method = findMethod('streamConfig' in settings.properties ? 'streamConfig' : kind, call);
    if (!method) return undefined;
    settings.apply(method, call.args);
    at.extendTo(call.range);
    if (method.returns !== 'lambda') return this;
    return receiver(({ source }) => {
      const code = { type: 'opaque', source } as const;
      if (call.name === 'aggregationStrategy') takeOption(settings, kind, { ...call, args: [code] });
      else settings.include('completionPredicate', settings.asExpression(code));
      return this;
    });
  }

  /** The methods that add several steps, or that Camel has dropped. */
  #oldStep(call: Call): JavaValue | undefined {
    const { name, args, range } = call;
    const again = (changed: Partial<Call>): JavaValue => this.call({ ...call, ...changed });
    if (name === 'toF') return again({ name: 'to', args: [formatted(args)] });
    if (name === 'inOnly' || name === 'inOut') {
      const pattern = {
        type: 'name',
        text: name === 'inOut' ? 'InOut' : 'InOnly',
        detail: 'ExchangePattern.',
      } as const;
      return again({ name: args.length > 0 ? 'to' : 'setExchangePattern', args: [pattern, ...args] });
    }
    const [first] = args;
    const pattern = first?.type === 'name' && /^In(Only|Out)$/.test(first.text) ? [first] : [];
    if (name === 'to' && args.length > pattern.length + 1) {
      for (const uri of args.slice(pattern.length)) again({ args: [...pattern, uri] });
      return this;
    }
    if (name === 'pipeline' && first) {
      new Chain(this.at.addStep(name, range)).call({ ...call, name: 'to' });
      return this;
    }
    if (name === 'setHeaders' || name === 'setVariables') {
      const { settings } = this.at.addStep(name, range);
      for (let at = 0; at + 1 < args.length; at += 2) {
        const one = new Settings(settings.names, undefined);
        one.setText('name', args[at]);
        one.include('', one.asExpression(args[at + 1] as JavaValue));
        settings.include(name.slice(0, -1), one);
      }
      return this;
    }
    if (name === 'onException') {
      const handler = this.at.addStep(name, range);
      for (const type of args) handler.settings.setText('exception', type);
      return this.#moveTo(handler);
    }
    const isClause = (name === 'marshal' || name === 'unmarshal') && !first;
    return isClause ? dataFormatClause(this.at.addStep(name, range), this) : undefined;
  }

  #step(call: Call): JavaValue | undefined {
    const method = findMethod('', call);
    if (!method?.kind) return undefined;
    const step = this.at.addStep(method.kind, call.range);
    step.settings.apply(method, call.args);
    const next = method.returns?.startsWith('own') ? this.#moveTo(step) : this;
    if (method.returns?.endsWith('clause'))
      return expressionClause(step, step.kind === 'aggregate' ? 'correlationExpression' : '', next);
    if (method.returns !== 'lambda') return next;
    return receiver(({ source, range }) => {
      step.settings.set(
        step.kind === 'process' ? 'ref' : 'aggregationStrategy',
        step.settings.names.nameFor({ type: 'opaque', source }, 'processor'),
      );
      step.settings.opaque.push(source);
      step.extendTo(range);
      return this;
    });
  }

  /** Nothing is dropped: it becomes a step of its own, or stays with the block that it seems to configure. */
  #unknown(call: Call): Chain {
    const { name, args, source, range } = call;
    const { at } = this;
    const isStep = methodsOf('').some((method) => method.name === name) || name === 'serviceCall';
    if (!isStep && at.latest === at) {
      at.settings.leaveUnread(source);
      at.extendTo(range);
      return this;
    }
    const step = at.addStep('process', range);
    step.settings.set('ref', at.settings.names.nameFor({ type: 'opaque', source }, name));
    step.settings.opaque.push(source);
    return name === 'serviceCall' && args.length === 0 ? this.#moveTo(step) : this;
  }
}
