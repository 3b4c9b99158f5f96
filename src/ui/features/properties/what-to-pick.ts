import type { CatalogOption } from '../../../catalog/types';
import type { Picks } from '../../state/picks';

/** By `kind.option`. The first that matches counts. */
const BY_NAME: readonly (readonly [RegExp, Picks])[] = [
  [/\.(aggregationStrategy|strategyRef)$/, 'strategies'],
  [/\.exceptionType$/, 'exceptions'],
  [/\.(deadLetterUri|afterUri)$/, 'endpoints'],
  [/\.routeTemplateRef$/, 'templates'],
  [/\.routeConfigurationId$/, 'configurations'],
  [/\.errorHandlerRef$|^refErrorHandler\.ref$/, 'errorHandlers'],
  [/^custom\.ref$/, 'dataFormats'],
  [/^templatedRouteParameter\.name$/, 'templateParameters'],
  [/\.(beanType|unmarshalType|classType)$|^beanFactory\.(type|class|builderClass)$/, 'classes'],
  [/\.(ref|\w+Ref|factoryBean)$/, 'beans'],
];

/** What an option of a step or a setting can name. */
export function picksIn(kind: string, { name, type }: CatalogOption): Picks | undefined {
  const found = BY_NAME.find(([pattern]) => pattern.test(`${kind}.${name}`));
  return found?.[1] ?? (type === 'object' ? 'beans' : undefined);
}

export function picksInEndpoint({ name, type }: CatalogOption): Picks | undefined {
  if (name === 'beanName') return 'beans';
  return type === 'object' ? 'beanReferences' : undefined;
}
