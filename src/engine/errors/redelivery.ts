import { invalid } from '../findings';
import type { Options } from '../reading/options';

export interface RedeliveryPolicy {
  /** Below zero, there is no end. */
  readonly maximumRedeliveries: number;
  readonly redeliveryDelay: number;
  readonly maximumRedeliveryDelay: number;
  readonly useExponentialBackOff: boolean;
  readonly backOffMultiplier: number;
  readonly useCollisionAvoidance: boolean;
  readonly collisionAvoidanceFactor: number;
  /** From which attempt on, how long. */
  readonly delayPattern?: readonly (readonly number[])[];
}

export const NO_REDELIVERY: RedeliveryPolicy = {
  maximumRedeliveries: 0,
  redeliveryDelay: 1000,
  maximumRedeliveryDelay: 60_000,
  useExponentialBackOff: false,
  backOffMultiplier: 2,
  useCollisionAvoidance: false,
  collisionAvoidanceFactor: 0.15,
};

/** Only what is given, so that it can be laid over another policy. */
export function readRedeliveryPolicy(options: Options | undefined): Partial<RedeliveryPolicy> {
  if (!options) return {};
  options.ignore(
    ...options.names.filter((name) =>
      /^log|LogLevel$|LogInterval$|^asyncDelayed|WhileStopping$|FormatterRef$/.test(name),
    ),
  );
  const pattern = options.text('delayPattern');
  if (pattern !== undefined && !/^\d+:\d+(;\d+:\d+)*$/.test(pattern))
    throw invalid('delayPattern is written as 1:500;5:2000.');
  const given = {
    maximumRedeliveries: options.boolean('disableRedelivery') ? 0 : undefined,
    redeliveryDelay: options.duration('redeliveryDelay') ?? options.duration('initialRedeliveryDelay'),
    maximumRedeliveryDelay: options.duration('maximumRedeliveryDelay'),
    useExponentialBackOff: options.boolean('useExponentialBackOff'),
    backOffMultiplier: options.number('backOffMultiplier'),
    useCollisionAvoidance: options.boolean('useCollisionAvoidance'),
    collisionAvoidanceFactor: options.number('collisionAvoidanceFactor'),
    delayPattern: pattern?.split(';').map((group) => group.split(':').map(Number)),
  };
  const maximum = options.integer('maximumRedeliveries');
  given.maximumRedeliveries ??= maximum;
  return Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined));
}

/** `attempt` counts from 1. */
export function delayBefore(attempt: number, policy: RedeliveryPolicy): number {
  if (policy.delayPattern) return policy.delayPattern.findLast(([from = 0]) => from <= attempt)?.[1] ?? 0;
  const growth = policy.useExponentialBackOff ? Math.max(policy.backOffMultiplier, 1) ** (attempt - 1) : 1;
  const spread = policy.useCollisionAvoidance ? 1 + (Math.random() * 2 - 1) * policy.collisionAvoidanceFactor : 1;
  const delay = policy.redeliveryDelay * growth * spread;
  return policy.maximumRedeliveryDelay > 0 ? Math.min(delay, policy.maximumRedeliveryDelay) : delay;
}
