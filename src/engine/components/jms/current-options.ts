import { JMS_OPTIONS } from '../../../catalog/jms-options';
import { isBefore, NEWEST_CAMEL } from '../../../model/camel-version';
import { closest } from '../../../model/names';
import { own } from '../../../model/node';
import { invalid } from '../../findings';
import { Options } from '../../reading/options';
import type { EndpointContext } from '../component';

type Entry = [name: string, value: string];

const STATUSES = new Map(Object.entries(JMS_OPTIONS).map(([name, status]) => [name.toLowerCase(), status]));
const NAMES_OF_SJMS = { acknowledgementMode: 'acknowledgementModeName', messageSelector: 'selector' };
/** By the numbers that JMS gives them. */
const MODES = ['SESSION_TRANSACTED', 'AUTO_ACKNOWLEDGE', 'CLIENT_ACKNOWLEDGE', 'DUPS_OK_ACKNOWLEDGE'];

function replacementFor(
  name: string,
  { replacement, renamedTo }: { replacement: string; renamedTo?: string },
  { options, note }: EndpointContext,
): Entry[] {
  note(`Camel 4 has no option "${name}". ${replacement}`, 'removed-option');
  const value = options.text(name) ?? '';
  if (renamedTo === undefined) return [];
  return [[renamedTo, name === 'acknowledgementMode' ? (MODES[Number(value)] ?? value) : value]];
}

/** One of sjms stays unread, which marks the step. */
function passOverUnknown(name: string, { scheme, options, runtime }: EndpointContext): void {
  if (isBefore(runtime.host.camel, NEWEST_CAMEL) || options.isDefault(name)) return options.ignore(name);
  if (scheme.startsWith('sjms')) return;
  const guess = closest(name, Object.keys(JMS_OPTIONS));
  throw invalid(`${scheme} has no option "${name}".${guess ? ` Did you mean "${guess}"?` : ''}`, 'unknown-option');
}

function entriesFor(name: string, context: EndpointContext): Entry[] {
  const { scheme, options } = context;
  const ofSjms = scheme.startsWith('sjms') ? own(NAMES_OF_SJMS, name) : undefined;
  if (ofSjms) return [[ofSjms, options.text(name) ?? '']];
  const status = STATUSES.get(name.replace(/^destination\..*/, 'destinationOptions').toLowerCase());
  if (status?.status === 'runs') return [[name, options.text(name) ?? '']];
  if (status?.status === 'removed') return replacementFor(name, status, context);
  if (status) options.ignore(name);
  else passOverUnknown(name, context);
  return [];
}

/** The options under today's names. What is only for a JVM, or gone from Camel, is noted. */
export function currentOptions(context: EndpointContext): Options {
  return new Options(
    context.scheme,
    context.options.names.flatMap((name) => entriesFor(name, context)),
  );
}
