import type { Form, Span } from '../ast';
import { invalid, unsupported } from '../spans';
import type { Functions } from './call';
import { collectionFunctions } from './collections';
import { dateFunctions } from './dates';
import { encodingFunctions } from './encodings';
import { queryFunctions } from './queries';
import { environmentFunctions } from './environment';
import { exchangeFunctions } from './exchange';
import { logicFunctions } from './logic';
import { numberFunctions } from './numbers';
import { textFunctions } from './text';

const functions = new Map(
  Object.entries({
    ...collectionFunctions,
    ...dateFunctions,
    ...encodingFunctions,
    ...queryFunctions,
    ...environmentFunctions,
    ...exchangeFunctions,
    ...logicFunctions,
    ...numberFunctions,
    ...textFunctions,
  }),
);

/** Camel's other functions without brackets. Any name with brackets may be a project's own, written in Java. */
const ONLY_IN_CAMEL = new Set([
  ...['a2a', 'attachment', 'attachments', 'attachmentsKeys', 'attachmentsSize', 'bean', 'camelContext'],
  ...['clearAttachments', 'hostname', 'logExchange', 'messageHistory'],
  ...['ref', 'routeGroup', 'prettyBody', 'toPrettyJsonBody', 'stepId', 'sys', 'threadId'],
  ...['type'],
]);

/** Throws `ExpressionError`. */
export function functionFor({ text: name, offset }: Span, form: Form): Functions[string] {
  const found = functions.get(name + form);
  if (found) return found;
  const spelling = ['', '()', ':'].map((other) => name + other).find((key) => functions.has(key));
  if (spelling) throw invalid(`This function is written \${${spelling.replace(/:$/, ':...')}}.`, offset);
  if (form === '()' || ONLY_IN_CAMEL.has(name)) throw unsupported(`the Simple function "${name}"`, offset);
  throw invalid(`Simple has no function "${name}".`, offset);
}
