// Java's exception hierarchy, as far as routes meet it. interop/exceptions.test.ts checks it against the real classes.

const SUBCLASSES: Readonly<Record<string, string>> = {
  'java.lang.Throwable': 'java.lang.Exception java.lang.Error',
  'java.lang.Error': 'java.lang.AssertionError java.lang.VirtualMachineError',
  'java.lang.VirtualMachineError': 'java.lang.StackOverflowError java.lang.OutOfMemoryError',
  'java.lang.Exception': `java.lang.RuntimeException java.io.IOException java.lang.InterruptedException java.sql.SQLException
    java.util.concurrent.TimeoutException java.util.concurrent.ExecutionException java.text.ParseException jakarta.jms.JMSException
    org.xml.sax.SAXException org.apache.camel.CamelException javax.xml.xpath.XPathException
    javax.xml.transform.TransformerException`,
  'org.xml.sax.SAXException': 'org.xml.sax.SAXParseException',
  'javax.xml.xpath.XPathException': 'javax.xml.xpath.XPathExpressionException',
  'javax.xml.transform.TransformerException': 'com.sun.org.apache.xpath.internal.XPathException',
  'com.jayway.jsonpath.JsonPathException':
    'com.jayway.jsonpath.InvalidPathException com.jayway.jsonpath.InvalidJsonException',
  'com.jayway.jsonpath.InvalidPathException': 'com.jayway.jsonpath.PathNotFoundException',
  'java.lang.RuntimeException': `java.lang.IllegalArgumentException java.lang.IllegalStateException java.lang.NullPointerException
    java.lang.ArithmeticException java.lang.ClassCastException java.lang.IndexOutOfBoundsException java.lang.SecurityException
    java.lang.UnsupportedOperationException java.util.NoSuchElementException java.io.UncheckedIOException
    java.util.concurrent.RejectedExecutionException org.apache.camel.RuntimeCamelException org.springframework.core.NestedRuntimeException
    com.jayway.jsonpath.JsonPathException org.springframework.amqp.AmqpException io.github.resilience4j.circuitbreaker.CallNotPermittedException`,
  'java.lang.IllegalArgumentException': 'java.lang.NumberFormatException java.util.regex.PatternSyntaxException',
  'java.lang.IndexOutOfBoundsException':
    'java.lang.StringIndexOutOfBoundsException java.lang.ArrayIndexOutOfBoundsException',
  'java.io.IOException': `java.io.FileNotFoundException java.io.EOFException java.io.InterruptedIOException java.net.SocketException
    java.net.UnknownHostException java.net.MalformedURLException com.fasterxml.jackson.core.JacksonException
    org.apache.commons.csv.CSVException java.nio.charset.CharacterCodingException`,
  'java.nio.charset.CharacterCodingException': 'java.nio.charset.UnmappableCharacterException',
  'java.io.InterruptedIOException': 'java.net.SocketTimeoutException',
  'java.net.SocketException': 'java.net.ConnectException',
  'java.net.ConnectException': 'org.apache.hc.client5.http.HttpHostConnectException',
  'com.fasterxml.jackson.core.JacksonException': 'com.fasterxml.jackson.core.JsonProcessingException',
  'com.fasterxml.jackson.core.JsonProcessingException': `com.fasterxml.jackson.core.exc.StreamReadException
    com.fasterxml.jackson.databind.DatabindException net.thisptr.jackson.jq.exception.JsonQueryException`,
  'com.fasterxml.jackson.databind.DatabindException': 'com.fasterxml.jackson.databind.JsonMappingException',
  'com.fasterxml.jackson.databind.JsonMappingException': 'com.fasterxml.jackson.databind.exc.MismatchedInputException',
  'com.fasterxml.jackson.core.JsonParseException': 'com.fasterxml.jackson.core.io.JsonEOFException',
  'com.fasterxml.jackson.core.exc.StreamReadException': 'com.fasterxml.jackson.core.JsonParseException',
  'java.util.concurrent.RejectedExecutionException': 'org.apache.camel.processor.ThrottlerRejectedExecutionException',
  'org.springframework.core.NestedRuntimeException': 'org.springframework.jms.JmsException',
  'org.springframework.jms.JmsException': 'org.springframework.jms.UncategorizedJmsException',
  'org.springframework.amqp.AmqpException': 'org.springframework.amqp.core.AmqpReplyTimeoutException',
  'org.apache.camel.CamelException': `org.apache.camel.CamelExchangeException org.apache.camel.http.base.HttpOperationFailedException
    org.apache.camel.NoTypeConversionAvailableException`,
  'org.apache.camel.CamelExchangeException': `org.apache.camel.ExchangeTimedOutException org.apache.camel.ValidationException
    org.apache.camel.RollbackExchangeException org.apache.camel.InvalidPayloadException org.apache.camel.NoSuchHeaderException
    org.apache.camel.component.direct.DirectConsumerNotAvailableException org.apache.camel.component.seda.SedaConsumerNotAvailableException
    org.apache.camel.processor.aggregate.ClosedCorrelationKeyException org.apache.camel.NoSuchVariableException`,
  'org.apache.camel.ValidationException': `org.apache.camel.support.processor.PredicateValidationException
    org.apache.camel.support.processor.validation.SchemaValidationException org.apache.camel.support.processor.validation.NoXmlBodyValidationException
    org.apache.camel.support.processor.validation.NoXmlHeaderValidationException org.apache.camel.component.jsonvalidator.JsonValidationException
    org.apache.camel.component.jsonvalidator.NoJsonBodyValidationException org.apache.camel.component.jsonvalidator.NoJsonHeaderValidationException`,
  'org.apache.camel.RuntimeExpressionException':
    'org.apache.camel.language.xpath.InvalidXPathException org.apache.camel.language.bean.RuntimeBeanExpressionException',
  'org.apache.camel.RuntimeCamelException': `org.apache.camel.RuntimeExchangeException org.apache.camel.TypeConversionException
    org.apache.camel.NoSuchEndpointException org.apache.camel.ResolveEndpointFailedException org.apache.camel.ExpressionEvaluationException
    org.apache.camel.component.file.GenericFileOperationFailedException org.apache.camel.RuntimeExpressionException
    org.apache.camel.processor.idempotent.NoMessageIdException`,
  'org.apache.camel.RuntimeExchangeException':
    'org.apache.camel.CamelExecutionException org.apache.camel.component.bean.MethodNotFoundException',
};

export const SUPERCLASSES: ReadonlyMap<string, string> = new Map(
  Object.entries(SUBCLASSES).flatMap(([parent, children]) =>
    children.split(/\s+/).map((child) => [child, parent] as const),
  ),
);

/** The type and its superclasses, nearest first. One that neither Java nor the project declares extends Exception. */
export function lineageOf(type: string, declared: Readonly<Record<string, string>> = {}): string[] {
  const lineage = new Set([type]);
  for (const known of lineage)
    if (known !== 'java.lang.Throwable')
      lineage.add(
        (Object.hasOwn(declared, known) ? declared[known] : SUPERCLASSES.get(known)) ?? 'java.lang.Exception',
      );
  return [...lineage];
}
