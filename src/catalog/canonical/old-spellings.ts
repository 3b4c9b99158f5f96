import {
  groupOf,
  isProperties,
  listOf,
  own,
  textOf,
  without,
  type Properties,
  type PropertyValue,
} from '../../model/node';
import type { SchemaType } from '../types';

// How Camel 1 to 3 wrote what Camel 4 writes otherwise.

export const OLD_KINDS: Readonly<Record<string, string>> = {
  hystrix: 'circuitBreaker',
  setOutHeader: 'setHeader',
  setFaultBody: 'setBody',
  tryBlock: 'doTry',
  try: 'doTry',
  catch: 'doCatch',
  finally: 'doFinally',
  splitter: 'split',
  aggregator: 'aggregate',
  delayer: 'delay',
  throttler: 'throttle',
  resequencer: 'resequence',
};

/** An old name counts only where the owner lacks it and has the new one. */
const OLD_NAMES: Readonly<Record<string, readonly string[]>> = {
  strategyRef: ['aggregationStrategy'],
  strategyMethodName: ['aggregationStrategyMethodName'],
  strategyMethodAllowNull: ['aggregationStrategyMethodAllowNull'],
  messageIdRepositoryRef: ['idempotentRepository'],
  headerName: ['name'],
  propertyName: ['name'],
  bean: ['ref'],
  property: ['exchangeProperty'],
  javaScript: ['js'],
  uri: ['path'],
  resultType: ['resultQName'],
  unmarshalTypeName: ['unmarshalType'],
  collectionTypeName: ['collectionType'],
  useOriginalBody: ['useOriginalMessage'],
  streamCaching: ['streamCache'],
  routePolicy: ['routePolicyRef'],
  formatRef: ['format'],
  'batch-config': ['batchConfig'],
  'stream-config': ['streamConfig'],
  hystrixConfiguration: ['resilience4jConfiguration'],
  executionTimeoutInMilliseconds: ['timeoutDuration'],
};

export function currentName(name: string, type: SchemaType): string {
  const has = (candidate: string): boolean =>
    type.attributes.includes(candidate) ||
    Object.hasOwn(type.elements, candidate) ||
    (type.expression === true && /^(exchangeProperty|js)$/.test(candidate));
  if (has(name)) return name;
  return [...(own(OLD_NAMES, name) ?? []), name.replace(/Ref$/, ''), `${name}LoadBalancer`].find(has) ?? name;
}

const HANDLERS: Readonly<Record<string, string>> = {
  DefaultErrorHandler: 'defaultErrorHandler',
  DeadLetterChannel: 'deadLetterChannel',
  NoErrorHandler: 'noErrorHandler',
  TransactionErrorHandler: 'springTransactionErrorHandler',
};

/** Spring's `<errorHandler type="…">` names its kind in an attribute, and has the kind's settings itself. */
function errorHandler(properties: Properties, type: SchemaType): Properties {
  if (Object.keys(properties).some((name) => Object.hasOwn(type.elements, name))) return properties;
  const written = textOf(properties, 'type') ?? 'DefaultErrorHandler';
  const id = textOf(properties, 'id');
  return { ...(id !== undefined && { id }), [own(HANDLERS, written) ?? written]: without(properties, 'id', 'type') };
}

/** Undefined for a value that only Spring can make, such as an inner bean. */
function springValue(setting: Properties): string | undefined {
  const ref = textOf(setting, 'ref') ?? textOf(groupOf(setting, 'ref') ?? {}, 'bean');
  return ref === undefined ? textOf(setting, 'value')?.replace(/\$\{(.*?)\}/g, '{{$1}}') : `#bean:${ref}`;
}

function springBean(bean: Properties): Properties {
  const { id, name = id ?? bean.class ?? '', class: type = '', property, ...rest } = bean;
  const items = (list: PropertyValue | undefined): Properties[] => listOf(list).filter(isProperties);
  const settings = items(property).map((item) => [textOf(item, 'name') ?? '', springValue(item)] as const);
  const parameters = items(bean['constructor-arg'] ?? bean.argument).map(springValue);
  const plain = settings.flatMap(([key, value]) => (value === undefined ? [] : { key, value }));
  const allPlain = parameters.every((value) => value !== undefined);
  const renamed = Object.entries(without(rest, ...(allPlain ? ['constructor-arg', 'argument'] : []))).map(
    ([key, value]) =>
      [
        key.replace(/^(\w+)-(method|bean)$/, (_, a: string, b) => a + (b === 'bean' ? 'Bean' : 'Method')),
        value,
      ] as const,
  );
  return {
    name,
    type,
    ...Object.fromEntries(renamed),
    ...(allPlain &&
      parameters.length > 0 && {
        constructors: { constructor: parameters.map((value, index) => ({ index: String(index), value })) },
      }),
    ...(plain.length > 0 && { properties: { property: plain } }),
    ...Object.fromEntries(settings.flatMap(([key, value]) => (value === undefined ? [[`property ${key}`, '']] : []))),
  };
}

/** Camel 2 and 3 said in three options where an expression reads from. */
function withSource(properties: Properties): Properties {
  const [option, scope] =
    Object.entries({ headerName: 'header', propertyName: 'property', variableName: 'variable' }).find(([name]) =>
      Object.hasOwn(properties, name),
    ) ?? [];
  if (option === undefined) return properties;
  return { ...without(properties, option), source: `${scope ?? ''}:${textOf(properties, option) ?? ''}` };
}

export function respell(owner: string, type: SchemaType | undefined, written: Properties): Properties {
  if (!type) return written;
  let properties = written;
  if (owner === 'errorHandler') properties = errorHandler(written, type);
  else if (owner === 'bean' && 'class' in written) properties = springBean(written);
  else if (type.attributes.includes('source')) properties = withSource(written);
  if (written.groupExchanges === 'true')
    properties = {
      ...without(written, 'groupExchanges'),
      aggregationStrategy: '#class:org.apache.camel.processor.aggregate.GroupedExchangeAggregationStrategy',
    };
  // Hystrix always timed out, and Resilience4j does only when told to.
  if ('executionTimeoutInMilliseconds' in written) properties = { ...written, timeoutEnabled: 'true' };
  return Object.fromEntries(Object.entries(properties).map(([name, value]) => [currentName(name, type), value]));
}
