import type { NodeDraft, Properties } from '../../model/node';
import { draftOf } from './new-nodes';

// What a file holds besides routes. `formats/add-entry.ts` fits each to the file's dialect.

interface Entry {
  readonly title: string;
  readonly description: string;
  readonly draft: NodeDraft;
}

const node = (kind: string, properties: Properties, ...children: NodeDraft[]): NodeDraft => ({
  kind,
  properties,
  children,
});

const log = (message: string): NodeDraft => draftOf('log', { message });
const redeliveryPolicy = { maximumRedeliveries: '2', redeliveryDelay: '200' };

/** Each has a step, as Camel starts with no empty one. */
export const HANDLER_DRAFTS = {
  onException: node(
    'onException',
    { exception: ['java.lang.Exception'], handled: { constant: { expression: 'true' } } },
    log('Failed with ${exception.message}'),
  ),
  onCompletion: node('onCompletion', {}, log('Done with ${body}')),
  intercept: node('intercept', {}, log('Before a step with ${body}')),
  interceptFrom: node('interceptFrom', {}, log('Received ${body}')),
  interceptSendToEndpoint: node('interceptSendToEndpoint', { uri: 'jms:*' }, log('Sending ${body}')),
};

const errors: readonly Entry[] = [
  {
    title: 'Dead letter channel',
    description: 'Tries a failed step again, and then sends the message to an endpoint',
    draft: node('errorHandler', { deadLetterChannel: { deadLetterUri: 'jms:queue:dead', redeliveryPolicy } }),
  },
  {
    title: 'Error handler with redelivery',
    description: 'Tries a failed step again, and then fails to the caller',
    draft: node('errorHandler', { defaultErrorHandler: { redeliveryPolicy } }),
  },
  {
    title: 'On exception',
    description: 'Runs its steps when an exception of a given class is thrown',
    draft: HANDLER_DRAFTS.onException,
  },
];

const rest: readonly Entry[] = [
  {
    title: 'REST service',
    description: 'Answers a GET by calling a route, and takes more verbs',
    draft: node('rest', { path: '/api' }, draftOf('get')),
  },
  {
    title: 'REST service for a POST',
    description: 'Hands what is posted to a route, and takes more verbs',
    draft: node('rest', { path: '/api' }, draftOf('post')),
  },
  {
    title: 'REST configuration',
    description: 'The component, port, context path and binding of all REST services',
    draft: node('restConfiguration', {}),
  },
];

const around: readonly Entry[] = [
  { title: 'On completion', description: 'Runs its steps when an exchange ends', draft: HANDLER_DRAFTS.onCompletion },
  { title: 'Intercept', description: 'Runs its steps before every step', draft: HANDLER_DRAFTS.intercept },
  {
    title: 'Intercept from',
    description: 'Runs its steps as a message enters a route',
    draft: HANDLER_DRAFTS.interceptFrom,
  },
  {
    title: 'Intercept send to endpoint',
    description: 'Runs its steps before a message goes to an endpoint that matches',
    draft: HANDLER_DRAFTS.interceptSendToEndpoint,
  },
  {
    title: 'Route configuration',
    description: 'Error handling and interceptors for the routes that name it, in any file',
    draft: node('routeConfiguration', { id: 'common' }),
  },
];

const definitions: readonly Entry[] = [
  {
    title: 'Bean definition',
    description: 'Makes a Java object that steps call by its name',
    draft: node('beans', { name: 'myBean', type: '' }),
  },
  {
    title: 'Data format definition',
    description: 'Names a data format and its options, for marshal and unmarshal',
    draft: node('dataFormats', { json: {} }),
  },
  {
    title: 'Route template',
    description: 'A route with parameters, from which others are made',
    draft: node(
      'routeTemplate',
      { id: 'template', templateParameter: [{ name: 'name' }] },
      node('route', {}, draftOf('from', { uri: 'direct:{{name}}' }), log('{{name}} got ${body}')),
    ),
  },
  {
    title: 'Templated route',
    description: 'Makes a route from a template',
    draft: node('templatedRoute', {}),
  },
];

export const ENTRY_GROUPS: Readonly<Record<string, readonly Entry[]>> = {
  Errors: errors,
  REST: rest,
  'Around routes': around,
  Definitions: definitions,
};
