import { plainText } from '../../model/node';
import type { MessageSnapshot } from '../../trace/events';
import { fieldsOf } from '../../trace/structure/fields';
import { messageAt } from './traffic/reached';
import { activeFile, selectedNode } from './workspace/store';

const FUNCTIONS =
  'body header. exchangeProperty. variable. bodyAs(String) exception.message exchangeId routeId date:now:yyyy-MM-dd random(1,100) uuid file:name body.length() trim() uppercase() lowercase() size() jsonpath($.a) xpath(/a) properties: originalBody'.split(
    ' ',
  );
const JMS_HEADERS = [
  'JMSCorrelationID',
  'JMSReplyTo',
  'JMSRedelivered',
  'JMSPriority',
  'JMSType',
  'JMSDestination',
  'CamelRedeliveryCounter',
];
const SETTERS: Readonly<Record<string, string>> = {
  setHeader: 'header',
  setProperty: 'exchangeProperty',
  setVariable: 'variable',
};

/** How a path begins, in each language that has them. */
const PATH_ENDINGS: Readonly<Record<string, RegExp>> = {
  jsonpath: /\$[^\s()]*$/,
  xpath: /(?<![\w\]])\/[^\s()]*$/,
  jq: /(?<![\w\]])\.[^\s()]*$/,
};

export interface Completions {
  /** The end of the text, which a choice takes the place of. */
  readonly typed: string;
  readonly choices: readonly string[];
  /** What must follow a choice that is complete. */
  readonly closing: string;
}

const NONE: Completions = { typed: '', choices: [], closing: '' };

function among(choices: readonly string[], typed: string, closing: string): Completions {
  const fits = (choice: string): boolean => choice !== typed && choice.toLowerCase().startsWith(typed.toLowerCase());
  return { typed, choices: [...new Set(choices)].filter(fits), closing };
}

function namesThatAreSet(): string[] {
  return [...(activeFile()?.nodes.values() ?? [])].flatMap(({ node }) =>
    Object.hasOwn(SETTERS, node.kind) ? `${SETTERS[node.kind] ?? ''}.${plainText(node.properties.name)}` : [],
  );
}

function ofSimple(typed: string, message: MessageSnapshot | undefined): Completions {
  const fields = message ? fieldsOf(message, 'simple').map((field) => field.slice(2, -1)) : [];
  const ofBody = typed === '' ? [] : fields.filter((field) => !/^(header|exchangeProperty|variable)\./.test(field));
  const names = typed.includes('.')
    ? [...fields, ...namesThatAreSet(), ...JMS_HEADERS.map((name) => `header.${name}`)]
    : [];
  return among([...(typed.length < 'body'.length ? ['body'] : []), ...ofBody, ...names, ...FUNCTIONS], typed, '}');
}

/** What may follow the text, from the message that last reached the selected step, or else from the sample. */
export function completionsAfter(before: string, language = 'simple', sample?: MessageSnapshot): Completions {
  const ofFunction = /\$\{([^\s{}]*)$/.exec(before)?.[1];
  const ofPath = Object.hasOwn(PATH_ENDINGS, language) ? PATH_ENDINGS[language]?.exec(before)?.[0] : undefined;
  if (ofFunction === undefined && ofPath === undefined) return NONE;
  const node = selectedNode()?.node;
  const message = (node && messageAt(node.id)) ?? sample;
  if (ofFunction !== undefined) return ofSimple(ofFunction, message);
  return message ? among(fieldsOf(message, language), ofPath ?? '', '') : NONE;
}
