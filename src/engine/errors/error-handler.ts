import type { CamelError } from '../../values/camel-error';
import { tryConvert } from '../../values/convert';
import { JavaException } from '../../values/java-exception';
import type { StepContext } from '../patterns/pattern';
import type { Guard } from '../reading/scope';
import { EXCEPTION_CAUGHT, type Exchange } from '../running/exchange';
import { failureOf, runCatching, runThen, type Processor } from '../running/processor';
import type { Runtime } from '../running/runtime';
import { type Handler, type OnException } from './reactions';
import { delayBefore, NO_REDELIVERY, type RedeliveryPolicy } from './redelivery';

const REDELIVERED = 'CamelRedelivered';
const COUNTER = 'CamelRedeliveryCounter';
const MAX_COUNTER = 'CamelRedeliveryMaxCounter';

/**
 * Looks from the first cause outwards for a clause of that very class, and else takes the nearest superclass. The
 * route's own clauses are asked about every cause before the shared ones are.
 */
function clauseFor(
  groups: readonly (readonly OnException[])[],
  exchange: Exchange,
  failure: CamelError,
  runtime: Runtime,
): OnException | undefined {
  let best: { clause: OnException; distance: number } | undefined;
  for (const group of groups)
    for (const error of failure.chain)
      for (const clause of group) {
        const distances = clause.types.map((type) => runtime.distanceTo(type, error));
        const distance = Math.min(...distances.filter((one) => one >= 0));
        if (distance < (best?.distance ?? Infinity) && (clause.onWhen?.(exchange) ?? true)) best = { clause, distance };
      }
  return best?.clause;
}

/** Of two clauses for one class, neither with a condition, the later takes the place of the earlier. */
function withoutReplaced(clauses: readonly OnException[]): OnException[] {
  return clauses.map((clause, at) => {
    const later = clauses.slice(at + 1).filter(({ onWhen }) => !onWhen && !clause.onWhen);
    return { ...clause, types: clause.types.filter((type) => !later.some(({ types }) => types.includes(type))) };
  });
}

/** Where a redelivery fails in another way, what the new clause does not say stays as the one before said it. */
function inherited(clause: OnException | undefined, before: Partial<OnException>): Partial<OnException> {
  if (!clause) return before;
  return { ...clause, steps: clause.steps ?? before.steps, policy: { ...before.policy, ...clause.policy } };
}

export function markCaught(exchange: Exchange, failure: CamelError): void {
  const { properties } = exchange;
  properties
    .set(EXCEPTION_CAUGHT, new JavaException(failure))
    .set('CamelFailureEndpoint', properties.get('CamelToEndpoint') ?? null)
    .set('CamelFailureRouteId', exchange.routeId ?? null);
}

/** One failure of one exchange. What its clause says comes before what the error handler says. */
class Handling {
  readonly #policy: RedeliveryPolicy;

  constructor(
    private readonly exchange: Exchange,
    private readonly handler: Handler,
    private readonly clause: Partial<OnException>,
    private readonly runtime: Runtime,
    /** A handler that does nothing sets no headers either. */
    private readonly isPassive: boolean,
  ) {
    this.#policy = { ...NO_REDELIVERY, ...handler.policy, ...clause.policy };
  }

  async wantsRedelivery(attempt: number): Promise<boolean> {
    const { exchange, handler, clause } = this;
    this.#count(attempt);
    await (clause.onOccurred ?? handler.onOccurred)?.(exchange);
    const { maximumRedeliveries } = this.#policy;
    const hasTriesLeft = maximumRedeliveries < 0 || attempt <= maximumRedeliveries;
    const retries = (clause.retryWhile ?? handler.retryWhile)?.(exchange) ?? hasTriesLeft;
    return retries && exchange.halted !== 'rollback';
  }

  /** `before` is the message as the step was first given it. */
  async prepareRedelivery(attempt: number, before: Exchange['message'] | undefined): Promise<void> {
    const { exchange, handler, clause, runtime } = this;
    const delay = delayBefore(attempt, this.#policy);
    await (delay > 0 ? runtime.sleep(delay) : runtime.breathe());
    if (before) exchange.message = before;
    this.#count(attempt);
    await (clause.onRedelivery ?? handler.onRedelivery)?.(exchange);
  }

  /** Lets the exchange go on, end, or fail. */
  async giveUp(failure: CamelError | undefined, redeliveries: number): Promise<void> {
    const { exchange, handler, clause } = this;
    this.#count(redeliveries);
    const continues = clause.continued?.(exchange) ?? false;
    const isHandled = this.#isDeadLetter || (clause.handled?.(exchange) ?? false);
    if (continues || isHandled) for (const name of [REDELIVERED, COUNTER, MAX_COUNTER]) exchange.headers.delete(name);
    const { node } = exchange;
    const steps = clause.steps ?? (continues ? undefined : handler.steps);
    if (exchange.halted === 'rollback' && (continues || isHandled)) exchange.halted = undefined;
    if (!steps && this.runtime.tracer) await clause.mark?.(exchange);
    const next = steps && (await this.#runSteps(steps));
    exchange.isGivenUp = true;
    // What a handler has said of the exchange before, even one that these steps led to, stands.
    if (next || exchange.isUnhandled || !(continues || isHandled || exchange.isHandled)) {
      exchange.isUnhandled = true;
      if (!next) exchange.node = node;
      // A doCatch in the handler's steps leaves its own exception in the place of the first.
      const thrown = next ?? (failure && (exchange.exception ?? failure));
      if (thrown) throw thrown;
      return;
    }
    if (continues && exchange.halted === 'rollback') exchange.halted = undefined;
    if (continues && !exchange.isHandled) {
      exchange.isGivenUp = false;
      return;
    }
    exchange.isHandled = true;
    exchange.halted ??= 'handled';
  }

  get #isDeadLetter(): boolean {
    return this.handler.isDeadLetterChannel === true && !this.clause.steps;
  }

  #count(counter: number): void {
    if (this.isPassive) return;
    const { headers } = this.exchange;
    const { maximumRedeliveries } = this.#policy;
    headers.set(COUNTER, counter);
    headers.set(REDELIVERED, counter > 0);
    if (maximumRedeliveries > 0) headers.set(MAX_COUNTER, maximumRedeliveries);
  }

  #restoreOriginal(): void {
    const { exchange } = this;
    const { restores } = this.clause.types ? this.clause : this.handler;
    if (!exchange.original || !restores) return;
    if (exchange.original.wasPutBack) this.runtime.doubt(exchange, 'The original message is put back a second time.');
    if (restores === 'message') exchange.original.putInto(exchange);
    else exchange.body = exchange.original.body;
  }

  /** Gives the failure of the steps themselves, unless the handler swallows that. */
  async #runSteps(steps: Processor): Promise<CamelError | undefined> {
    const { exchange, handler, runtime } = this;
    this.#restoreOriginal();
    await handler.onPrepareFailure?.(exchange);
    const { handledIn = [], routeId } = exchange;
    if (handledIn.includes(routeId)) {
      runtime.doubt(exchange, `The error handler of ${routeId ?? ''} leads back to itself.`);
      exchange.isUnhandled = true;
      return undefined;
    }
    exchange.handledIn = [...handledIn, routeId];
    const next = await failureOf(steps, exchange);
    exchange.handledIn = handledIn;
    exchange.original?.leave(exchange);
    if (!next) return undefined;
    exchange.properties.set(EXCEPTION_CAUGHT, new JavaException(next));
    if (!this.#isDeadLetter || !handler.handlesNewException) return next;
    exchange.isUnhandled = false;
    runtime.log(exchange, 'WARN', 'signalbox', `The dead letter was lost: ${next.message}`);
    return undefined;
  }
}

/** With no error handler, the caller's gets a turn even at the failure of a part. */
const passingOn =
  (steps: Processor): Processor =>
  (exchange) =>
    runThen(steps, exchange, () => (exchange.isExhausted = false));

export interface RouteErrorHandler {
  readonly guard?: Guard;
  readonly aroundRoute: Guard;
  /** Whether it lets the exchange into none of the route's steps. */
  readonly turnsAway: (exchange: Exchange) => boolean;
}

/** Only a doFinally leads such an exchange to another step, and a handler then gives up before it has tried. */
const isSpent = (exchange: Exchange): boolean => exchange.isExhausted || exchange.halted === 'rollback';

/** Camel's error handler acts at each step: it tries that step again, and then lets the exchange fail, end or go on. */
export function errorHandlerFor(
  route: StepContext,
  handler: Handler | undefined,
  clauses: readonly OnException[],
): RouteErrorHandler {
  const { runtime } = route;
  // In a route without blocks, a handler that only lets failures pass can do so once, which spares each step a call.
  const isFlat = route.node.children.every(({ kind, children }) => children.length === 0 && kind !== 'recipientList');
  const placed = (guard: Guard, isPassive: boolean): RouteErrorHandler => ({
    ...(isFlat && isPassive ? { aroundRoute: guard } : { guard, aroundRoute: (steps) => steps }),
    turnsAway: isPassive ? () => false : isSpent,
  });
  if (!handler) return placed(passingOn, true);

  const groups = [clauses.filter(({ isShared }) => !isShared), clauses.filter(({ isShared }) => isShared)].map(
    withoutReplaced,
  );
  const redelivers = [handler, ...clauses].some(({ policy, retryWhile }) => retryWhile ?? policy.maximumRedeliveries);
  const isPassive = clauses.length === 0 && !redelivers && !handler.steps && !handler.onOccurred;

  const recover = async (
    step: Processor,
    exchange: Exchange,
    first: CamelError,
    before: Exchange['message'] | undefined,
  ): Promise<void> => {
    let failure: CamelError | undefined = first;
    let clause: Partial<OnException> = {};
    if (exchange.handledIn?.length && !isPassive)
      runtime.doubt(exchange, 'An error handler has met a failure inside the steps of an error handler.');
    for (let attempt = 0; failure;) {
      if (exchange.isGivenUp || exchange.isExhausted || runtime.hasStopped) throw failure;
      markCaught(exchange, failure);
      // Camel counts on from the header, even where it is left from another step's redelivery.
      attempt = Math.max(attempt, Number(tryConvert(exchange.headers.get(COUNTER), 'java.lang.Integer') ?? 0)) + 1;
      clause = inherited(clauseFor(groups, exchange, failure, runtime), clause);
      const handling = new Handling(exchange, handler, clause, runtime, isPassive);
      if (!(await handling.wantsRedelivery(attempt))) return handling.giveUp(failure, attempt - 1);
      await handling.prepareRedelivery(attempt, before);
      if (exchange.halted === 'stop') return;
      failure = await failureOf(step, exchange);
    }
  };

  const guard: Guard = (step) => (exchange) => {
    if (!isPassive && isSpent(exchange)) {
      runtime.doubt(exchange, 'A doFinally leads to steps that the error handler skips, since it has given up.');
      return new Handling(exchange, handler, {}, runtime, true).giveUp(exchange.exception, 0);
    }
    const before = redelivers ? exchange.message : undefined;
    return runCatching(step, exchange, (failure) => recover(step, exchange, failure, before));
  };
  return placed(guard, isPassive);
}
