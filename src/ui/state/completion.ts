import { plainText } from '../../model/node';
import { traceStore } from './traffic/traffic';
import { activeFile } from './workspace/store';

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

/** What may follow the `${` that is open at the end of the text, and how much of that is already typed. */
export function simpleCompletions(
  before: string,
  sampleHeaders: readonly string[] = [],
): { typed: string; choices: string[] } {
  const typed = /\$\{([\w.:-]*)$/.exec(before)?.[1];
  if (typed === undefined) return { typed: '', choices: [] };
  const set = [...(activeFile()?.nodes.values() ?? [])].flatMap(({ node }) =>
    Object.hasOwn(SETTERS, node.kind) ? `${SETTERS[node.kind] ?? ''}.${plainText(node.properties.name)}` : [],
  );
  const seen = [...traceStore.latestByRoute.values()].flatMap(({ message }) => message.headers.map(([name]) => name));
  const names = typed.includes('.')
    ? [...set, ...[...sampleHeaders, ...seen, ...JMS_HEADERS].map((name) => `header.${name}`)]
    : [];
  return {
    typed,
    choices: [...new Set([...names, ...FUNCTIONS])].filter(
      (choice) => choice !== typed && choice.toLowerCase().startsWith(typed.toLowerCase()),
    ),
  };
}
