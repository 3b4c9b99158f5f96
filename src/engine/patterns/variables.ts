// `variableSend` and `variableReceive`: a variable in the place of the body that a step reads, or that it gives.
import type { Value } from '../../values/value';
import { variablesFor } from '../languages';
import type { Guard } from '../reading/scope';
import type { Exchange } from '../running/exchange';
import { runThen, type Processor } from '../running/processor';
import type { StepContext } from './pattern';

function setVariable({ runtime }: StepContext, exchange: Exchange, name: string, value: Value): void {
  const [shared, key] = variablesFor(runtime, exchange, name);
  (shared ?? exchange.variables).set(key, value);
}

/** The message's headers go with it, as `header:name.Header`. */
function keepMessage(step: StepContext, exchange: Exchange, name: string): void {
  setVariable(step, exchange, name, exchange.body);
  for (const [header, value] of exchange.headers) setVariable(step, exchange, `header:${name}.${header}`, value);
}

/** Puts the variable that is to be sent in the place of the body. */
export function bodyToSend(step: StepContext): ((exchange: Exchange) => void) | undefined {
  const name = step.options.text('variableSend');
  if (name === undefined) return undefined;
  return (exchange) => void (exchange.body = step.scope.environment.variable(exchange, name));
}

export function sendingVariable(step: StepContext, send: Processor): Processor {
  const putBody = bodyToSend(step);
  if (!putBody) return send;
  return (exchange) => {
    putBody(exchange);
    return send(exchange);
  };
}

/** Puts the answer into a variable. The message stays as it was, unless the exchange fails or ends. */
export function receivingVariable(step: StepContext, send: Processor): Processor {
  const name = step.options.text('variableReceive');
  if (name === undefined) return send;
  return async (exchange) => {
    const before = exchange.message;
    await send(exchange);
    if (exchange.halted) return;
    keepMessage(step, exchange, name);
    exchange.message = before;
  };
}

/** For a step that changes the body. */
export function withBodyInVariables(step: StepContext, transform: Processor): Processor {
  const sent = step.options.text('variableSend');
  const received = step.options.text('variableReceive');
  if (sent === undefined && received === undefined) return transform;
  return (exchange) => {
    const { body } = exchange;
    if (sent !== undefined) exchange.body = step.scope.environment.variable(exchange, sent);
    return runThen(transform, exchange, (failure) => {
      if (!failure && received !== undefined) setVariable(step, exchange, received, exchange.body);
      if (failure || received !== undefined) exchange.body = body;
    });
  };
}

/** For a route's `from`: what comes in goes into the variable. The body is empty, and comes back if it stays so. */
export function variableOfRoute(from: StepContext): Guard | undefined {
  const name = from.options.text('variableReceive');
  if (name === undefined) return undefined;
  return (steps) => (exchange) => {
    const { body } = exchange;
    keepMessage(from, exchange, name);
    exchange.body = null;
    return runThen(steps, exchange, () => (exchange.body ??= body));
  };
}
