import { ownTextsOf } from '../../model/texts';
import { rule } from '../subject';

const withPrefix = (prefix: string, names: string): string[] => names.split(/\s+/).map((name) => prefix + name);

/** Headers that Camel sets or heeds in a component that runs here, and Signalbox does not. */
const NOT_RUN = [
  ...withPrefix('CamelFile', 'AbsolutePath LocalWorkPath ExtendedAttributes ContentType InitialOffset Checksum'),
  ...withPrefix('CamelHttp', 'ProtocolVersion CharacterEncoding'),
  ...withPrefix('CamelRestHttp', 'Uri Query'),
  ...withPrefix('CamelStream', 'Index Complete'),
  ...withPrefix(
    'CamelSpringRabbitmq',
    `DeliveryTag DeliveryMode Type ContentType ContentLength ContentEncoding MessageId ReplyTo Expiration Timestamp
    UserId AppId Priority ClusterId`,
  ),
  'Content-Encoding',
  'MustacheResourceUri',
];
const NAMED = new RegExp(`\\b(${NOT_RUN.join('|')})\\b`, 'i');

export const headerNotRun = rule({ name: 'header-not-run', needs: 'file' }, ({ sites }) =>
  sites.flatMap(({ node }) => {
    const texts = ownTextsOf(node).filter(([name]) => !/^(description|note)$/.test(name));
    const [name] = NAMED.exec(texts.map(([, text]) => text).join(' ')) ?? [];
    if (name === undefined || node.kind.startsWith('remove')) return [];
    const message = `Camel's components set or heed the header ${name}, and here they do not.`;
    return { node: node.id, kind: 'unsupported', message };
  }),
);
