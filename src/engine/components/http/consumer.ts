import { groupOf, textOf, type Properties } from '../../../model/node';
import { unsupported } from '../../findings';
import { Options } from '../../reading/options';
import type { Component, EndpointContext } from '../component';
import { contractConsumer } from './contract';
import { restBinding } from './rest-binding';
import { serving } from './router';

export const platformHttp: Component = {
  isEntrance: true,
  consumer(context) {
    const { path, options } = context;
    options.ignore('useStreaming');
    return serving(context, {
      path,
      methods: options.text('httpMethodRestrict')?.toUpperCase().split(',') ?? [],
      matchesPrefix: options.boolean('matchOnUriPrefix'),
      consumes: options.text('consumes'),
      produces: options.text('produces'),
    });
  },
};

/** The option under which the REST DSL hands a verb's settings to its endpoint. */
export const VERB = 'verb';
/** It stands for the method in the endpoint of a contract-first service. */
export const CONTRACT = 'openApi';

/** What the REST configuration says for every verb, unless the verb or its `rest` says otherwise. */
const INHERITED = ['bindingMode', 'skipBindingOnErrorCode', 'clientRequestValidation', 'enableNoContentResponse'];
/** They describe the service in its OpenAPI document. */
const DESCRIBING = [
  'id',
  'routeId',
  'path',
  'description',
  'note',
  'disabled',
  'tag',
  'apiDocs',
  'deprecated',
  'outType',
  'responseMessage',
  'security',
  'securityDefinitions',
  'securityRequirements',
];

function settingsOf({ options }: EndpointContext, configuration: Properties): Options {
  const verb = JSON.parse(options.text(VERB) ?? '{}') as Properties;
  const inherited = Object.entries(configuration).filter(([name]) => INHERITED.includes(name));
  const ofUri = ['consumes', 'produces', 'bindingMode'].flatMap((name) => {
    const text = options.text(name);
    return text === undefined ? [] : [[name, text] as const];
  });
  const settings = new Options('a REST verb', [...inherited, ...ofUri, ...Object.entries(verb)]);
  settings.take(DESCRIBING);
  settings.ignore('streamCache');
  options.ignore('consumerComponentName', 'description', 'inType', 'outType');
  return settings;
}

export const rest: Component = {
  isEntrance: true,
  producer() {
    throw unsupported('a call through the rest component');
  },
  consumer(context) {
    const [method = '', ...paths] = context.path.split(':');
    const { properties = {} } = context.program.all('restConfiguration')[0] ?? {};
    const settings = settingsOf(context, properties);
    if (properties.port ?? groupOf(properties, 'componentProperty'))
      context.note('It is served by Signalbox, at the address in the log, whatever the REST configuration says.');
    if (settings.boolean('enableCORS') ?? properties.enableCORS === 'true')
      context.note('Signalbox sends no CORS headers, so that no web page can call it.');
    if (settings.boolean('clientResponseValidation') ?? properties.clientResponseValidation === 'true')
      context.note('Signalbox does not validate the response.');
    if (method === CONTRACT) return contractConsumer(context, settings, properties);
    const service = {
      basePath: textOf(properties, 'contextPath'),
      path: paths.join('/'),
      methods: [method.toUpperCase()],
      consumes: settings.text('consumes'),
      produces: settings.text('produces'),
      around: restBinding(settings, context.note),
    };
    settings.rejectUnread();
    return serving(context, service);
  },
};
