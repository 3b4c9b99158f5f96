import { uriOf } from '../../../catalog/endpoint';
import { NeedsConversion } from '../../../model/edit';
import { groupOf, own, plainText, without, type Properties } from '../../../model/node';
import { parseUri } from '../../../model/uri';
import { endpointOfPart, partFor } from './endpoints';

// A Pipe's `errorHandler`, and that of the route which Camel makes of it.

const KINDS: Readonly<Record<string, string>> = {
  sink: 'deadLetterChannel',
  log: 'defaultErrorHandler',
  none: 'noErrorHandler',
};

// A Pipe has the settings of the handler and those of its redelivery policy in one list.
const OF_HANDLER = /^(useOriginal(Message|Body)|deadLetterHandleNewException|level|logName|\w+Ref)$/;
const OF_POLICY =
  /^(maximumRedeliver(ies|yDelay)|redeliveryDelay|(asyncDelayed|disable)Redelivery|backOffMultiplier|useExponentialBackOff|collisionAvoidanceFactor|useCollisionAvoidance|retr\w+Log(Level|Interval)|log(?!Name|ger)[A-Z]\w+|delayPattern|allowRedeliveryWhileStopping)$/;

function picked(properties: Properties, isWanted: (name: string) => boolean): Properties {
  return Object.fromEntries(Object.entries(properties).filter(([name]) => isWanted(name)));
}

function parametersOf(written: Properties): Properties {
  const [name = 'none'] = Object.keys(written);
  return name === 'none' ? {} : (groupOf(groupOf(written, name), 'parameters') ?? {});
}

const isUnknown = (name: string): boolean => !OF_HANDLER.test(name) && !OF_POLICY.test(name);

/** What Camel passes over in silence: a kind of handler, or settings, that it does not know. */
export function unknownIn(written: Properties): string[] {
  const kinds = Object.keys(written).filter((name, index) => index > 0 || !own(KINDS, name));
  return [...kinds, ...Object.keys(parametersOf(written)).filter(isUnknown)];
}

function deadLetterUriOf(handler: Properties | undefined): string | undefined {
  const endpoint = endpointOfPart(groupOf(handler, 'endpoint') ?? {});
  return endpoint && uriOf(endpoint);
}

/** Camel reads only the first key, and ignores one that it does not know. */
export function errorHandlerOfPipe(written: Properties): Properties | undefined {
  const [name = ''] = Object.keys(written);
  const kind = own(KINDS, name);
  if (kind === undefined) return undefined;
  const handler = groupOf(written, name);
  const parameters = parametersOf(written);
  const policy = picked(parameters, (key) => OF_POLICY.test(key));
  const deadLetterUri = deadLetterUriOf(handler);
  return {
    [kind]: {
      ...(deadLetterUri !== undefined && { deadLetterUri }),
      ...picked(parameters, (key) => OF_HANDLER.test(key)),
      ...(Object.keys(policy).length > 0 && { redeliveryPolicy: policy }),
    },
  };
}

function deadLetterPartFor(uri: string, before: Properties | undefined): Properties {
  const endpoint = groupOf(before, 'endpoint');
  if (endpoint && deadLetterUriOf(before) === uri) return endpoint;
  const { scheme, path, options } = parseUri(uri);
  if (scheme !== 'kamelet') return { uri };
  return partFor({ uri: `kamelet:${path}`, parameters: Object.fromEntries(options) }, endpoint);
}

/** What `before` must become for the route to have that handler. */
export function pipeErrorHandlerFor(errorHandler: Properties, before: Properties | undefined): Properties | undefined {
  const [kind] = Object.keys(errorHandler);
  if (kind === undefined) return undefined;
  const name = Object.keys(KINDS).find((key) => KINDS[key] === kind);
  if (name === undefined)
    throw new NeedsConversion("A Pipe's error handler is a dead letter channel, the default one, or none.");
  const handler = groupOf(errorHandler, kind) ?? {};
  const parameters = {
    ...without(handler, 'deadLetterUri', 'redeliveryPolicy'),
    ...groupOf(handler, 'redeliveryPolicy'),
    ...picked(parametersOf(before ?? {}), isUnknown),
  };
  return {
    [name]: {
      ...(name === 'sink' && { endpoint: deadLetterPartFor(plainText(handler.deadLetterUri), groupOf(before, name)) }),
      ...(Object.keys(parameters).length > 0 && { parameters }),
    },
  };
}
