import { library } from '../../compiling/libraries';
import { CompileError, invalid, unsupported } from '../../findings';
import type { Options } from '../../reading/options';
import type { Clock } from '../../running/clock';
import type { ConsumedRoute, Consumer } from '../component';

/** When it is next due, given how often it has been, and when the last turn was due. Undefined for never. */
export type Schedule = (turns: number, now: number, lastDue: number) => number | undefined;

const UNITS = {
  NANOSECONDS: 1e-6,
  MICROSECONDS: 1e-3,
  MILLISECONDS: 1,
  SECONDS: 1000,
  MINUTES: 60_000,
  HOURS: 3_600_000,
  DAYS: 86_400_000,
};

/** Quartz's form: seconds first, Sunday as 1, and `?` for one of the two days. */
export function cronSchedule(written: string, timeZone?: string): Schedule {
  const fields = written.replaceAll('+', ' ').trim().split(/\s+/);
  const [, , , day, , weekday] = fields;
  if (fields.length < 6 || fields.length > 7)
    throw invalid(`"${written}" needs 6 or 7 parts: second, minute, hour, day, month, weekday and perhaps year.`);
  if ((day === '?') === (weekday === '?')) throw invalid(`In "${written}", either the day or the weekday must be "?".`);
  const pattern = fields.map((field) => (field === '?' ? '*' : field)).join(' ');
  try {
    const cron = new (library('cron').Cron)(pattern, {
      alternativeWeekdays: true,
      sloppyRanges: true,
      timezone: timeZone,
    });
    cron.nextRun();
    return (_, now, lastDue) => cron.nextRun(new Date(Math.max(now, lastDue)))?.getTime();
  } catch (error) {
    if (error instanceof CompileError) throw error;
    if (/L-|LW|-.*\d+-/.test(pattern) || /larger than/.test((error as Error).message))
      throw unsupported(`the schedule "${written}"`);
    throw invalid(`"${written}" is not a cron expression. ${(error as Error).message.replace(/^CronPattern: /, '')}`);
  }
}

/** The options that all of Camel's polling consumers have. */
export function pollingSchedule(options: Options): Schedule {
  const either = (name: string): number | undefined => options.duration(name) ?? options.duration(`consumer.${name}`);
  const unit = UNITS[options.choice('timeUnit', Object.keys(UNITS) as (keyof typeof UNITS)[]) ?? 'MILLISECONDS'];
  const firstDelay = (either('initialDelay') ?? 1000) * unit;
  const delay = (either('delay') ?? 500) * unit;
  const isFixedRate = options.boolean('useFixedDelay') === false;
  const repeatCount = options.integer('repeatCount') ?? 0;
  const cronText = options.text('scheduler.cron');
  options.ignore('runLoggingLevel', 'scheduledExecutorService');
  const scheduler = cronText === undefined ? undefined : options.required('scheduler');
  const cron =
    cronText === undefined
      ? undefined
      : cronSchedule(scheduler === 'spring' ? fromSpring(cronText) : cronText, options.text('scheduler.timeZone'));
  return (turns, now, lastDue) => {
    if (repeatCount > 0 && turns >= repeatCount) return undefined;
    if (cron) return cron(turns, now, lastDue);
    if (turns === 0) return now + firstDelay;
    return (isFixedRate ? lastDue : now) + delay;
  };
}

/** Spring needs no `?`, and counts weekdays from Monday. */
export function fromSpring(written: string): string {
  const fields = written.replaceAll('+', ' ').trim().split(/\s+/);
  const [, , , day, , weekday = ''] = fields;
  if (fields.length !== 6) return written;
  if (/^[*?]$/.test(weekday))
    return fields
      .with(5, '?')
      .with(3, day === '?' ? '*' : (day ?? ''))
      .join(' ');
  if (day !== '*' && day !== '?') throw unsupported('a schedule with both a day and a weekday');
  const shifted = weekday.replace(/(?<![#/])\d/g, (digit) => String((Number(digit) % 7) + 1));
  return fields.with(3, '?').with(5, shifted).join(' ');
}

/** Takes turns until the returned function is called. The next is planned when a turn has ended. */
function follow(
  schedule: Schedule,
  clock: Clock,
  turn: (due: number, turns: number) => Promise<void> | undefined,
): () => void {
  let isStopped = false;
  let cancel: (() => void) | undefined;
  const plan = (turns: number, lastDue: number): void => {
    const due = isStopped ? undefined : schedule(turns, clock.now(), lastDue);
    if (due !== undefined) cancel = clock.after(Math.max(due - clock.now(), 0), () => void take(turns, due));
  };
  const take = async (turns: number, due: number): Promise<void> => {
    await turn(due, turns);
    plan(turns + 1, due);
  };
  plan(0, 0);
  return () => {
    isStopped = true;
    cancel?.();
  };
}

/** A consumer that follows a schedule. */
export function scheduled(
  schedule: Schedule,
  clock: Clock,
  turn: (route: ConsumedRoute, due: number, turns: number) => Promise<void> | undefined,
): Consumer {
  let stop: (() => void) | undefined;
  return {
    start(route) {
      stop = follow(schedule, clock, (due, turns) => turn(route, due, turns));
      return undefined;
    },
    stop: () => void stop?.(),
  };
}
