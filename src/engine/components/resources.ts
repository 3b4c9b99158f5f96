import { CamelError } from '../../values/camel-error';
import { toText } from '../../values/convert';
import { unsupported } from '../findings';
import type { Processor } from '../running/processor';
import type { EndpointContext } from './component';

/** The text of the file that the endpoint's path names. One that is missing here may be in a library. */
export function resourceOf({ path, runtime, options }: EndpointContext): string {
  options.ignore('contentCache');
  const text = runtime.host.resources?.get(path);
  if (path === '') throw unsupported('a template or schema that is no file');
  if (text === undefined) throw unsupported(`${path}, which is not in the project`);
  return text;
}

/** Validates the body, or the header that `headerName` names. `missing` has the exceptions for a null of each. */
export function validating(
  { options }: EndpointContext,
  missing: { readonly body: string; readonly header: string },
  validate: (text: string) => void,
): Processor {
  const header = options.text('headerName');
  const needsBody = options.boolean('failOnNullBody') ?? true;
  const needsHeader = options.boolean('failOnNullHeader') ?? true;
  return (exchange) => {
    const text = toText(header === undefined ? exchange.body : exchange.headers.get(header));
    if (text !== null) validate(text);
    else if (header === undefined && needsBody) throw new CamelError(missing.body, 'There is no body to validate.');
    else if (header !== undefined && needsHeader)
      throw new CamelError(missing.header, `There is no header "${header}" to validate.`);
    return undefined;
  };
}
