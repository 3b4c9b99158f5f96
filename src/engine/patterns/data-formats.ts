import { bytesOf } from '../../expressions/simple/functions/encodings';
import { own } from '../../model/node';
import { noConverter, streamedText } from '../../values/convert';
import { base64 } from '../data-formats/base64';
import { csv } from '../data-formats/csv';
import type { DataFormat, DataFormatReader } from '../data-formats/data-format';
import { json } from '../data-formats/json';
import { CompileError, invalid, unsupported } from '../findings';
import type { Processor } from '../running/processor';
import type { Pattern, StepContext } from './pattern';
import { withBodyInVariables } from './variables';

const formats: Readonly<Record<string, DataFormatReader>> = { base64, csv, json };
const OF_THE_STEP = /^(id|description|note|disabled|allowNullBody|variableSend|variableReceive)$/;

const marshalling =
  (format: DataFormat): Processor =>
  (exchange) => {
    exchange.body = bytesOf(format.marshal(exchange.body));
    if (format.contentType) exchange.headers.set('Content-Type', format.contentType);
    return undefined;
  };

const unmarshalling =
  (format: DataFormat): Processor =>
  (exchange) => {
    const text = streamedText(exchange.body);
    if (text === undefined) throw noConverter(exchange.body, 'text to unmarshal');
    exchange.body = format.unmarshal(text);
    return undefined;
  };

function transformer(step: StepContext, transforming: (format: DataFormat) => Processor): Processor {
  const { kind } = step.node;
  const name = step.options.names.find((candidate) => !OF_THE_STEP.test(candidate));
  const options = name === undefined ? undefined : step.options.group(name);
  if (name === undefined || !options) throw invalid(`${kind} needs a data format.`);
  try {
    const format = own(formats, name)?.(options, step.note);
    if (!format) throw unsupported(`the data format ${name}`);
    options.rejectUnread();
    return transforming(format);
  } catch (error) {
    if (!(error instanceof CompileError) || error.kind === 'invalid') throw error;
    options.take(options.names);
    return step.languages.standIns.step(`${kind}:${options.text('ref') ?? name}`, error.message);
  }
}

export const marshal: Pattern = (step) => withBodyInVariables(step, transformer(step, marshalling));

export const unmarshal: Pattern = (step) => {
  const allowsNull = step.options.boolean('allowNullBody');
  const transform = transformer(step, unmarshalling);
  return withBodyInVariables(step, (exchange) =>
    allowsNull && exchange.body === null ? undefined : transform(exchange),
  );
};
