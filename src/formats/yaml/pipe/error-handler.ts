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

/** A Pipe has all settings in one list. The others are those of the redelivery policy. */
const OF_HANDLER = /^(useOriginal(Message|Body)|deadLetterHandleNewException|level|logName|\w+Ref)$/;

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
  const parameters = name === 'none' ? {} : (groupOf(handler, 'parameters') ?? {});
  const policy = without(parameters, ...Object.keys(parameters).filter((key) => OF_HANDLER.test(key)));
  const deadLetterUri = deadLetterUriOf(handler);
  return {
    [kind]: {
      ...(deadLetterUri !== undefined && { deadLetterUri }),
      ...without(parameters, ...Object.keys(policy)),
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
  };
  return {
    [name]: {
      ...(name === 'sink' && { endpoint: deadLetterPartFor(plainText(handler.deadLetterUri), groupOf(before, name)) }),
      ...(Object.keys(parameters).length > 0 && { parameters }),
    },
  };
}
