import { toText } from '../../values/convert';
import { LOG_LEVELS } from '../components/log';
import type { Pattern } from './pattern';

export const setBody: Pattern = (step) => {
  const value = step.expression();
  return (exchange) => void (exchange.body = value(exchange));
};

export const setHeader: Pattern = (step) => {
  const name = step.options.required('name');
  const computedName = /\$(simple)?\{/.test(name) ? step.simple(name) : undefined;
  const value = step.expression();
  return (exchange) => {
    exchange.headers.set(computedName ? (toText(computedName(exchange)) ?? '') : name, value(exchange));
    return undefined;
  };
};

export const log: Pattern = (step) => {
  const message = step.simple(step.options.required('message'));
  const level = step.options.choice('loggingLevel', LOG_LEVELS) ?? 'INFO';
  const logger = step.options.text('logName') ?? step.routeId;
  return (exchange) => {
    if (level !== 'OFF') step.runtime.log(exchange, level, logger, toText(message(exchange)) ?? 'null');
    return undefined;
  };
};
