import type { Debugging, Rerunning, Running, Sending, Target, TargetEvent } from '../target';

type Calls = Running & Sending & Debugging & Pick<Rerunning, 'runFrom'>;

/** What the engine's thread answers to. It need not wait to do so. */
export type EngineCalls = {
  [Name in keyof Calls]: (
    ...args: Parameters<Calls[Name]>
  ) => ReturnType<Calls[Name]> | Awaited<ReturnType<Calls[Name]>>;
};

export type EngineEvent = Extract<TargetEvent, { type: 'trace' | 'stops' }>;

/** The way to the thread that the engine runs in. */
export interface EnginePort {
  call(name: keyof Calls, args: readonly unknown[]): Promise<unknown>;
  onEvent(listener: (event: EngineEvent) => void): void;
}

/** Signalbox's own engine, which can do all. */
export function engineTarget(port: EnginePort): Target {
  const remote = <Name extends keyof Calls>(name: Name): Calls[Name] =>
    ((...args: unknown[]) => port.call(name, args)) as Calls[Name];
  return {
    abilities: {
      running: { check: remote('check'), run: remote('run') },
      sending: { send: remote('send') },
      debugging: {
        setBreakpoints: remote('setBreakpoints'),
        resume: remote('resume'),
        evaluate: remote('evaluate'),
        change: remote('change'),
      },
      rerunning: { takes: ({ jvm }) => jvm === undefined, runFrom: remote('runFrom') },
    },
    onEvent: (listener) => port.onEvent(listener),
  };
}
