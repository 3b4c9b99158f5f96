import type { RouteNode } from '../../model/node';
import type { CamelError } from '../../values/camel-error';
import { JavaException } from '../../values/java-exception';
import type { StepContext } from '../patterns/pattern';
import type { Scope } from '../reading/scope';
import { EXCEPTION_CAUGHT, type Exchange } from '../running/exchange';
import { failureOf, runCatching, type Processor } from '../running/processor';
import type { Runtime } from '../running/runtime';
import { readHandler, type Handler, type OnException } from './reactions';
import { delayBefore, NO_REDELIVERY, type RedeliveryPolicy } from './redelivery';

const REDELIVERED = 'CamelRedelivered';
const COUNTER = 'CamelRedeliveryCounter';
const MAX_COUNTER = 'CamelRedeliveryMaxCounter';

/** Looks from the first cause outwards for a clause of that very class, and else takes the nearest superclass. */
function clauseFor(
  clauses: readonly OnException[],
  exchange: Exchange,
  failure: CamelError,
  runtime: Runtime,
): OnException | undefined {
  let best: { clause: OnException; distance: number } | undefined;
  for (const error of failure.chain)
    for (const clause of clauses)
      for (const type of clause.types) {
        const distance = runtime.distanceTo(type, error);
        if (distance >= 0 && distance < (best?.distance ?? Infinity) && (clause.onWhen?.(exchange) ?? true))
          best = { clause, distance };
      }
  return best?.clause;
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
  async giveUp(failure: CamelError, redeliveries: number): Promise<void> {
    const { exchange, handler, clause } = this;
    this.#count(redeliveries);
    const continues = clause.continued?.(exchange) ?? false;
    const isHandled = this.#isDeadLetter || (clause.handled?.(exchange) ?? false);
    if (continues || isHandled) for (const name of [REDELIVERED, COUNTER, MAX_COUNTER]) exchange.headers.delete(name);
    const { node } = exchange;
    const steps = clause.steps ?? (continues ? undefined : handler.steps);
    exchange.halted = undefined;
    if (steps) await this.#runSteps(steps);
    if (continues) return;
    if (isHandled) {
      exchange.halted ??= 'handled';
      return;
    }
    exchange.node = node;
    exchange.exhausted = failure;
    throw failure;
  }

  get #isDeadLetter(): boolean {
    return this.handler.isDeadLetterChannel === true && !this.clause.steps;
  }

  #count(counter: number): void {
    const { headers } = this.exchange;
    const { maximumRedeliveries } = this.#policy;
    headers.set(COUNTER, counter);
    headers.set(REDELIVERED, counter > 0);
    if (maximumRedeliveries > 0) headers.set(MAX_COUNTER, maximumRedeliveries);
  }

  #restoreOriginal(): void {
    const { exchange } = this;
    const restores = this.clause.restores ?? this.handler.restores;
    if (!exchange.original || !restores) return;
    if (restores === 'message') exchange.message = exchange.original;
    else exchange.body = exchange.original.body;
  }

  async #runSteps(steps: Processor): Promise<void> {
    const { exchange, handler, runtime } = this;
    this.#restoreOriginal();
    await handler.onPrepareFailure?.(exchange);
    const next = await failureOf(steps, exchange);
    if (!next) return;
    if (this.#isDeadLetter && handler.handlesNewException)
      return runtime.log(exchange, 'WARN', 'signalbox', `The dead letter was lost: ${next.message}`);
    exchange.exhausted = next;
    throw next;
  }
}

/** Camel's error handler acts at each step: it tries that step again, and then lets the exchange fail, end or go on. */
export function errorHandlerFor(
  route: StepContext,
  configurations: readonly RouteNode[],
  clauses: readonly OnException[],
  isKamelet: boolean,
): { guard?: Scope['guard']; aroundRoute: (steps: Processor) => Processor } {
  const { runtime } = route;
  const handler = readHandler(route, configurations, isKamelet);
  if (!handler) return { aroundRoute: (steps) => steps };
  const redelivers = [handler, ...clauses].some(({ policy, retryWhile }) => retryWhile ?? policy.maximumRedeliveries);

  const recover = async (
    step: Processor,
    exchange: Exchange,
    first: CamelError,
    before: Exchange['message'] | undefined,
  ): Promise<void> => {
    let failure: CamelError | undefined = first;
    for (let attempt = 1; failure; attempt++) {
      if (failure === exchange.exhausted || runtime.hasStopped) throw failure;
      markCaught(exchange, failure);
      const handling = new Handling(exchange, handler, clauseFor(clauses, exchange, failure, runtime) ?? {}, runtime);
      if (!(await handling.wantsRedelivery(attempt))) return handling.giveUp(failure, attempt - 1);
      await handling.prepareRedelivery(attempt, before);
      failure = await failureOf(step, exchange);
    }
  };
  const guard =
    (step: Processor): Processor =>
    (exchange) => {
      const before = redelivers ? exchange.message : undefined;
      return runCatching(step, exchange, (failure) => recover(step, exchange, failure, before));
    };
  // A handler that only lets failures pass can do so once for the route, which spares each step a call.
  const isPassive = clauses.length === 0 && !redelivers && !handler.steps && !handler.onOccurred;
  return isPassive ? { aroundRoute: guard } : { guard, aroundRoute: (steps) => steps };
}
