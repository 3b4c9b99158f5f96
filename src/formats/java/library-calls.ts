import { own } from '../../model/node';
import { placeholder, springText } from './injection';
import {
  asText,
  fixedText,
  formatted,
  isScalar,
  joined,
  knownText,
  opaque,
  textValue,
  typed,
  type Call,
  type JavaValue,
  type Opaque,
  type Scalar,
} from './values';

// The methods of Java, Spring and Camel whose result follows from their arguments.

type Args = readonly JavaValue[];

const MILLISECONDS: Readonly<Record<string, number>> = {
  MILLISECONDS: 1,
  SECONDS: 1000,
  MINUTES: 60_000,
  HOURS: 3_600_000,
  DAYS: 86_400_000,
};
const STRATEGIES: Readonly<Record<string, string>> = {
  useLatest: 'UseLatest',
  useOriginal: 'UseOriginal',
  groupedBody: 'GroupedBody',
  groupedExchange: 'GroupedExchange',
  string: 'String',
};

function converted([value, ...more]: Args, type: string): Scalar | undefined {
  if (more.length > 0 || knownText(value) === undefined) return undefined;
  return typed(asText(value), type);
}

/** A key, perhaps a class, and perhaps a default: as most ways to ask for a property take them. */
function property([key, ...rest]: Args, prefix = ''): Scalar | undefined {
  const name = knownText(key);
  const type = rest.find((arg) => arg.type === 'class');
  const fallback = rest.find((arg) => arg !== type);
  if (name === undefined || (fallback && knownText(fallback) === undefined)) return undefined;
  return typed(textValue(placeholder(prefix + name, knownText(fallback))), knownText(type) ?? 'String');
}

function strategy({ name, args, source }: Call): Opaque {
  const known = args.length === 0 ? own(STRATEGIES, name) : undefined;
  const className = known && `org.apache.camel.processor.aggregate.${known}AggregationStrategy`;
  return { ...opaque(`AggregationStrategies.${source}`), className, kinds: ['AggregationStrategy'] };
}

function join([separator, ...items]: Args): Scalar | undefined {
  if (!separator || !items.every(isScalar)) return undefined;
  return joined(items.flatMap((item, at) => (at === 0 ? [item] : [separator, item])));
}

/** `owner` is the simple name of a class. */
export function staticCall(owner: string, call: Call): JavaValue | undefined {
  const { name, args } = call;
  if (/^(String|Integer|Long|Short|Double|Float|Boolean)$/.test(owner)) {
    if (/^(valueOf|parse[A-Z]\w+)$/.test(name)) return converted(args, owner);
    if (name === 'toString') return converted(args, 'String');
  }
  if (owner === 'AggregationStrategies') return strategy(call);
  switch (`${owner}.${name}`) {
    case 'String.format':
      return formatted(args);
    case 'String.join':
      return join(args);
    case 'Objects.requireNonNull':
      return args[0];
    case 'System.getenv':
      return property(args, 'env:');
    case 'System.getProperty':
      return property(args, 'sys:');
    case 'System.lineSeparator':
      return textValue('\n');
    case 'Map.of':
      return { ...opaque(`Map.${call.source}`), instance: { className: 'java.util.Map', args: [...args] } };
    default:
      return undefined;
  }
}

/** The methods of a `RouteBuilder` or its context that give a property. */
export function propertyCall({ name, args }: Call): Scalar | undefined {
  if (name === 'propertyInject') return property(args);
  return name === 'resolvePropertyPlaceholders' ? converted(args, 'String') : undefined;
}

function fixedTextCall(text: string, { name, args }: Call): Scalar | undefined {
  const [first, second] = args.map(fixedText);
  if (name === 'toUpperCase') return textValue(text.toUpperCase());
  if (name === 'toLowerCase') return textValue(text.toLowerCase());
  if (name === 'trim' || name === 'strip') return textValue(text.trim());
  if (name === 'equals' && first !== undefined) return { type: 'boolean', text: String(text === first) };
  if (name === 'isEmpty') return { type: 'boolean', text: String(text === '') };
  if (name !== 'replace' || !first || second === undefined) return undefined;
  // Kept in proportion, since a chain of replacements would double the text at each call.
  return text.length * second.length < 1_000_000 ? textValue(text.replaceAll(first, () => second)) : undefined;
}

function nameCall(value: Scalar, { name, args: [amount] }: Call): Scalar | undefined {
  if (name === 'name') return textValue(value.text);
  if (name === 'toString' && value.isOwnName) return textValue(value.text);
  const milliseconds = (own(MILLISECONDS, value.text) ?? NaN) * Number(fixedText(amount));
  return name === 'toMillis' && !Number.isNaN(milliseconds)
    ? typed(textValue(String(milliseconds)), 'long')
    : undefined;
}

export function scalarCall(value: Scalar, call: Call): JavaValue | undefined {
  const { name, args } = call;
  if (value.type === 'name') return nameCall(value, call);
  if (value.type === 'class') {
    if (name === 'getSimpleName') return textValue(value.text.replace(/.*[.$]/, ''));
    return /^get(Canonical)?Name$/.test(name) ? textValue(value.text) : undefined;
  }
  if (name === 'toString' || name === 'getEndpointUri') return typed(value, 'String');
  if (/^(int|long|double|boolean)Value$/.test(name)) return typed(value, name.replace('Value', ''));
  if (name === 'formatted') return formatted([value, ...args]);
  if (name === 'concat') return joined([value, ...args]);
  const text = fixedText(value);
  return text === undefined ? undefined : fixedTextCall(text, call);
}

function configurationCall({ name, args }: Call): Scalar | undefined {
  if (/^(get(Required)?Property|getValue)$/.test(name)) return property(args);
  const text = /^resolve(Required)?Placeholders$/.test(name) ? springText(knownText(args[0]) ?? '#{') : undefined;
  return text === undefined ? undefined : textValue(text);
}

/** `isSure` is false under a condition or in a loop, where it is not known how often the call is made. */
export function objectCall(value: Opaque, call: Call, isSure: boolean): JavaValue | undefined {
  const { name, args, source } = call;
  const { className = '', args: held = [] } = value.instance ?? {};
  if (className.endsWith('Namespaces') && name === 'add') {
    held.push(...args);
    return value;
  }
  if (/^java\.lang\.StringB/.test(className)) {
    // A number among the constructor's arguments is a capacity.
    if (name === 'toString') return joined(held.filter(({ type }) => type !== 'number'));
    if (/^(length|charAt|indexOf|isEmpty|substring)$/.test(name)) return undefined;
    held.push(name === 'append' && isSure ? joined(args) : opaque(source));
    return value;
  }
  const isConfiguration = /^(org\.springframework\.core\.env\.|org\.eclipse\.microprofile\.config\.Config$)/;
  if (isConfiguration.test(value.className ?? '') || value.source === 'ConfigProvider.getConfig()')
    return configurationCall(call);
  return value.kinds?.includes('CamelContext') ? propertyCall(call) : undefined;
}
