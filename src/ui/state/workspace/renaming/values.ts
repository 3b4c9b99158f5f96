import { Destination } from '../../../../messaging/destination';
import { parseUri } from '../../../../model/uri';
import { destinationAt, isSame, type Named } from './destination';

// One value at a time. A sentence that mentions the destination is the user's text, and stays.

export interface Renaming {
  readonly from: Named;
  readonly to: string;
  /** The placeholders that stand for the name alone, as in `jms:queue:{{orders}}`. */
  readonly placeholders: ReadonlySet<string>;
}

const HOLDS_TEXT = /^(id|description|note|message|body|reply|script)$/;
const HOLDS_DESTINATION = /^(reply-?To(-?Override)?|JMSReplyTo|CamelJmsDestinationName)$/i;
const BEGINS_WITH_ENDPOINT = /^\s*([\w+.-]+:\S|\{\{|\$\{)/;

const withNewEnd = (text: string, { from, to }: Renaming): string => text.slice(0, -from.name.length) + to;

/** As in `orders` or `topic:news`. */
function renamedDestination(text: string, renaming: Renaming): string {
  const { type, name } = Destination.parse(text);
  return isSame({ kind: type, name }, renaming.from) ? withNewEnd(text, renaming) : text;
}

function renamedUri(uri: string, renaming: Renaming): string {
  const renamed = uri.replace(/^[^?]*/, (address) =>
    isSame(destinationAt(parseUri(address)), renaming.from) ? withNewEnd(address, renaming) : address,
  );
  return renamed.replace(/(?<=[?&]replyTo(?:Override)?=)[^&]*/g, (value) => renamedDestination(value, renaming));
}

/** A URI, or a list of them as a recipient list has it. */
export function renamedUris(text: string, renaming: Renaming): string {
  if (!BEGINS_WITH_ENDPOINT.test(text)) return text;
  return text.replace(/[^\s,](?:[^,]*[^\s,])?/g, (uri) => renamedUri(uri, renaming));
}

/** The value of an option, a header or a setting of that name. */
export function renamedValue(name: string, value: string, renaming: Renaming): string {
  if (HOLDS_TEXT.test(name)) return value;
  return HOLDS_DESTINATION.test(name) ? renamedDestination(value, renaming) : renamedUris(value, renaming);
}

/** The value that a placeholder of that key has. */
export function renamedProperty(key: string, value: string, renaming: Renaming): string {
  const isTheName = renaming.placeholders.has(key) && value === renaming.from.name;
  return isTheName ? renaming.to : renamedUris(value, renaming);
}
