import { aggregate } from './aggregate';
import { bean, process, script } from './beans';
import { circuitBreaker } from './circuit-breaker';
import { marshal, unmarshal } from './data-formats';
import { doTry, rollback, throwException, transacted, validate } from './failures';
import { claimCheck, idempotentConsumer } from './keeping';
import { loadBalance } from './load-balance';
import { messagePatterns } from './message';
import { delay, sample, threads, throttle } from './pacing';
import type { Pattern } from './pattern';
import { resequence } from './resequence';
import { routingPatterns } from './routing';
import { multicast, recipientList, split } from './scatter';
import { sendingPatterns } from './sending';

export const patterns: Readonly<Record<string, Pattern>> = {
  ...messagePatterns,
  ...routingPatterns,
  ...sendingPatterns,
  aggregate,
  bean,
  circuitBreaker,
  claimCheck,
  delay,
  doTry,
  idempotentConsumer,
  loadBalance,
  marshal,
  multicast,
  process,
  recipientList,
  resequence,
  rollback,
  sample,
  script,
  split,
  threads,
  throttle,
  throwException,
  transacted,
  unmarshal,
  validate,
};
