import type { XsdValidator } from 'libxml2-wasm';
import { bytesOf } from '../../expressions/simple/functions/encodings';
import { CamelError } from '../../values/camel-error';
import { library } from '../compiling/libraries';
import { invalid } from '../findings';
import type { Component, EndpointContext } from './component';
import { resourceOf, validating } from './resources';

const PACKAGE = 'org.apache.camel.support.processor.validation';
const MISSING = {
  body: `${PACKAGE}.NoXmlBodyValidationException`,
  header: `${PACKAGE}.NoXmlHeaderValidationException`,
};

const withoutScheme = (location: string): string => location.replace(/^(classpath|file):/, '');
/** The texts are decoded already, whatever they declare. */
const asUtf8 = (xml: string): Uint8Array => bytesOf(xml.replace(/^\ufeff?<\?xml\s[^>]*>/, ''));

/** Uses the schema, and frees it. It can include only the project's own files. */
function withSchema(context: EndpointContext, text: string, use: (schema: XsdValidator) => void): void {
  const libxml = library('xmlSchema');
  const resources = [...(context.runtime.host.resources ?? [])];
  const files = Object.fromEntries(resources.map(([location, xml]) => [withoutScheme(location), asUtf8(xml)]));
  const made: { dispose(): void }[] = [];
  libxml.xmlRegisterInputProvider(new libxml.XmlBufferInputProvider(files));
  try {
    const document = libxml.XmlDocument.fromBuffer(asUtf8(text), { url: withoutScheme(context.path) });
    made.push(document);
    const schema = libxml.XsdValidator.fromDoc(document);
    made.unshift(schema);
    use(schema);
  } finally {
    libxml.xmlCleanupInputProvider();
    for (const one of made) one.dispose();
  }
}

function validate(schema: XsdValidator, xml: string): void {
  const document = library('xmlSchema').XmlDocument.fromBuffer(asUtf8(xml));
  try {
    schema.validate(document);
  } finally {
    document.dispose();
  }
}

export const validator: Component = {
  yieldsToStandIn: true,
  producer(context) {
    const text = resourceOf(context);
    context.options.ignore('useSharedSchema');
    try {
      withSchema(context, text, () => undefined);
    } catch (error) {
      throw invalid(`${context.path} is not an XML schema: ${(error as Error).message.trim()}`);
    }
    return validating(context, MISSING, (xml) => {
      try {
        withSchema(context, text, (schema) => validate(schema, xml));
      } catch (error) {
        const message = `Validation failed for ${context.path}: ${(error as Error).message.trim()}`;
        throw new CamelError(`${PACKAGE}.SchemaValidationException`, message);
      }
    });
  },
};
