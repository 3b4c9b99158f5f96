// A node's settings, as the file has them, against Camel's schema.
import { currentName } from '../../catalog/canonical/old-spellings';
import { allLanguages, grammarOf, textPropertyOf } from '../../catalog/grammar';
import { choiceMeant, repeatsWithin, typeOfElement, typeWithin } from '../../catalog/schema';
import type { SchemaType } from '../../catalog/types';
import { YAML_NAMES } from '../../catalog/yaml-names';
import { parseDuration } from '../../engine/reading/options';
import { clausesOf } from '../../model/clauses';
import { isComputed } from '../../model/code-marks';
import { isList, isProperties, listOf, own, type Properties, type PropertyValue } from '../../model/node';
import { classMistakes } from './classes';
import { error, outdated, unknownName, type Judging, type Mistake } from './judging';

/** YAML has these besides XML's attributes. */
const WITH_PARAMETERS = /^(from|to|toD|wireTap|poll|kamelet)$/;
/** YAML writes these as maps or lists of its own, whose keys are the user's. */
const FREE_FORM = /^(parameters|properties|namespace|constructors|allowableValues|property|script)$/;

const ONLY_IN_XML = /^(disabled|delayer)$/;

const EXPECTED: Readonly<Record<string, readonly [fits: (text: string) => boolean, words: string]>> = {
  boolean: [(text) => /^(true|false)$/i.test(text), 'true or false'],
  integer: [(text) => /^[-+]?\d+$/.test(text) || parseDuration(text) !== undefined, 'a whole number'],
  number: [(text) => text !== '' && !Number.isNaN(Number(text)), 'a number'],
  duration: [(text) => /^-?P/i.test(text) || parseDuration(text) !== undefined, 'a duration such as 500 or 30s'],
};

interface Owner {
  readonly name: string;
  readonly type: SchemaType;
}

const nameInFormat = (owner: string, name: string, { format }: Judging): string =>
  (format === 'yaml' ? own(YAML_NAMES, `${owner}.${name}`) : undefined) ?? name;

function choiceMistakes({ type }: Owner, name: string, text: string, judging: Judging): Mistake[] {
  const choices = own(type.choices ?? {}, name);
  if (!choices || choices.includes(text)) return [];
  const meant = choiceMeant(choices, text);
  const isExact = type.exact?.includes(name) ?? false;
  if (meant !== undefined && (judging.format === 'yaml' || !isExact)) return [];
  if (meant !== undefined)
    return [
      error(`In XML, ${name} must be written "${meant}".`, {
        label: `Change to ${meant}`,
        respelling: { written: text, current: meant },
      }),
    ];
  // Of the others, the catalog may list only some, and Camel reads many only when a message comes.
  return isExact ? unknownName(`${name} cannot be`, text, choices, judging) : [];
}

function attributeMistakes(owner: Owner, name: string, value: PropertyValue, judging: Judging): Mistake[] {
  if (typeof value !== 'string') {
    const isListOfTexts = judging.format === 'yaml' && name === 'header' && isList(value);
    return isListOfTexts || typeWithin(owner.type, name)
      ? []
      : [error(`"${name}" of ${owner.name} must be one value, and not a list or a group.`)];
  }
  if (isComputed(value)) return [];
  const [fits, words = ''] = own(EXPECTED, own(judging.rules.kinds, owner.name)?.types?.[name] ?? '') ?? [];
  if (fits?.(value.trim()) === false)
    return [{ ...error(`${name} must be ${words}, not "${value}".`), rule: 'option-type' }];
  return [...choiceMistakes(owner, name, value, judging), ...classMistakes(name, value)];
}

function groupMistakes(name: string, type: SchemaType, value: PropertyValue, judging: Judging): Mistake[] {
  if (isProperties(value)) return settingMistakes({ name, type }, value, judging);
  if (isList(value)) return [error(`"${name}" takes its settings on the lines below it, and not as a list.`)];
  const hasShortForm = type.text ?? (judging.format === 'yaml' && (textPropertyOf(name) ?? grammarOf(name)?.shorthand));
  if (hasShortForm || (value.trim() === '' && !type.expression)) return [];
  return [
    error(`"${name}" needs ${type.expression ? 'an expression, such as constant or simple' : 'settings of its own'}.`),
  ];
}

/** Of an element that should hold only text, the reader cannot tell an attribute from a child that holds only text. */
const holdsElements = (item: Properties): boolean =>
  Object.entries(item).some(([name, value]) => typeof value !== 'string' || textPropertyOf(name) !== undefined);

function elementMistakes(owner: Owner, name: string, value: PropertyValue, judging: Judging): Mistake[] {
  const type = typeWithin(owner.type, name);
  const repeats = repeatsWithin(owner.type, name);
  if (FREE_FORM.test(name) && judging.format === 'yaml' && !(name === 'namespace' && isList(value))) return [];
  if (!type)
    return listOf(value).flatMap((item) => {
      // XML passes over the attributes of such an element.
      const text = isProperties(item) && judging.format === 'xml' && !holdsElements(item) ? (item.value ?? '') : item;
      return typeof text === 'string' ? classMistakes(name, text) : [error(`"${name}" must be text.`)];
    });
  if (judging.format === 'yaml' && repeats && !isList(value))
    return [error(`"${name}" must be a list: begin each of its entries with a dash.`)];
  const items = repeats || judging.format === 'xml' ? listOf(value) : [value];
  return items.flatMap((item) => groupMistakes(name, type, item, judging));
}

/** YAML may put a language under `expression`. */
function wrappedMistakes(value: PropertyValue, judging: Judging): Mistake[] {
  const [only, other] = isProperties(value) ? Object.entries(value) : [];
  if (isProperties(value) && !only) return [];
  if (!only || other) return [error('"expression" holds one language, such as simple or constant.')];
  const type = textPropertyOf(only[0]) === undefined ? undefined : typeOfElement(only[0]);
  return type
    ? groupMistakes(only[0], type, only[1], judging)
    : unknownName('There is no language', only[0], allLanguages(), judging);
}

function oneSettingMistakes(owner: Owner, written: string, value: PropertyValue, judging: Judging): Mistake[] {
  const { type } = owner;
  const isYaml = judging.format === 'yaml';
  const elements = Object.keys(type.elements);
  const element = elements.find((name) => nameInFormat(owner.name, name, judging) === written);
  if (isYaml && owner.name === 'route' && ONLY_IN_XML.test(written))
    return [error(`In YAML, a route has no setting "${written}".`)];
  if (type.attributes.includes(written)) return attributeMistakes(owner, written, value, judging);
  if (element !== undefined) return elementMistakes(owner, element, value, judging);
  if (type.expression && textPropertyOf(written) !== undefined) return elementMistakes(owner, written, value, judging);
  if (isYaml && type.expression && written === 'expression') return wrappedMistakes(value, judging);
  if (isYaml && written === 'parameters' && WITH_PARAMETERS.test(owner.name))
    return isProperties(value) ? [] : [error('"parameters" takes one option on each line below it.')];
  if (type.text && written === (textPropertyOf(owner.name) ?? 'value'))
    return attributeMistakes(owner, written, value, judging);
  const current = currentName(written, type);
  if (current !== written) return outdated({ written, current }, judging);
  const known = [
    ...type.attributes,
    ...elements.map((name) => nameInFormat(owner.name, name, judging)),
    ...(type.expression ? ['expression', ...allLanguages()] : []),
    ...(type.text ? [textPropertyOf(owner.name) ?? 'value'] : []),
    ...(type.steps ? ['steps', ...clausesOf(owner.name).map(({ kind }) => kind)] : []),
  ];
  const what =
    /^(un)?marshal$/.test(owner.name) && typeof value !== 'string'
      ? 'There is no data format'
      : `${owner.name} has no setting`;
  return unknownName(what, written, known, judging);
}

/** Camel gives some of these a value by itself, or asks for them only when a message comes. */
const ONLY_SAID_TO_BE_REQUIRED =
  /^(param|response\w+|oauth2|apiKey|security|bindy|claimCheck|method|jaxb|soap|setExchangePattern|idempotentConsumer|tokenize)$/;

function missingMistakes({ name, type }: Owner, properties: Properties, { rules }: Judging): Mistake[] {
  if (ONLY_SAID_TO_BE_REQUIRED.test(name)) return [];
  const given = Object.keys(properties).map((written) => currentName(written, type));
  const required = own(rules.kinds, name)?.required ?? [];
  // An endpoint may be given by the `ref` of Camel 2.
  const missing = required.filter((wanted) => !given.includes(wanted) && !(wanted === 'uri' && 'ref' in properties));
  return missing.map((wanted) => error(`${name} needs a ${wanted}.`));
}

export function settingMistakes(owner: Owner, properties: Properties, judging: Judging): Mistake[] {
  const found = Object.entries(properties).flatMap(([name, value]) => oneSettingMistakes(owner, name, value, judging));
  if (found.length > 0) return found;
  if (owner.name === 'errorHandler' && Object.keys(properties).length === 0)
    return [error('Say which error handler this is, such as deadLetterChannel or defaultErrorHandler.')];
  const lacksExpression =
    owner.type.expression &&
    !owner.type.steps &&
    grammarOf(owner.name)?.expression === undefined &&
    Object.keys(properties).length === 0;
  return lacksExpression
    ? [error(`"${owner.name}" needs an expression, such as constant or simple.`)]
    : missingMistakes(owner, properties, judging);
}
