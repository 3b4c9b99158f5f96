// ServiceMix's last JBI engine has Camel 2.10.

/** The elements of its camel-spring.xsd. */
const ELEMENTS = new Set(
  `
  aggregate alias aliases aop avro batchResequencerConfig bean beanPostProcessor beanio bindy body camelContext
  castor choice cipherSuite cipherSuites cipherSuitesFilter class clientParameters completionPredicate completionSize
  completionTimeout constant consumerTemplate contextScan continued convertBodyTo converter converters
  correlationExpression crypto csv custom customDataFormat customLoadBalancer dataFormats delay description doCatch
  doFinally doTry dynamicRouter el endpoint enrich errorHandler exception exclude excludes export expression
  expressionDefinition failover field filter flatpack from groovy gzip handled header hl7 idempotentConsumer
  implicitCollections inOnly inOut include includes intercept interceptFrom interceptSendToEndpoint
  interceptToEndpoint javaScript jaxb jibx jmxAgent json jxpath keyManagers keyStore keyStoreParameters language
  loadBalance log loop marshal method multicast mvel ognl omitField omitFields onCompletion onException onWhen
  otherwise package packageScan pgp php pipeline policy pollEnrich process properties property propertyPlaceholder
  protobuf proxy python random recipientList redeliveryPolicy redeliveryPolicyProfile ref removeHeader removeHeaders
  removeProperty resequence retryWhile rollback roundRobin route routeBuilder routeContext routeContextRef routes
  routingSlip rss ruby sample secureRandom secureRandomParameters secureSocketProtocol secureSocketProtocols
  secureSocketProtocolsFilter secureXML serialization serverParameters setBody setExchangePattern setFaultBody
  setHeader setOutHeader setProperty simple soapjaxb sort spel split sql sslContextParameters sticky stop
  streamResequencerConfig string syslog template threadPool threadPoolProfile threads throttle throwException
  tidyMarkup timeUnit to tokenize topic transacted transform trustManagers unmarshal validate weighted when wireTap
  xmlBeans xmljson xpath xquery xstream zip`.split(/\s+/),
);

/** Routes in Camel 4's XML, as Camel 2.10 spells them. */
export function inCamel2(xml: string): string {
  return xml
    .replace(/<\w+ [^>]*>/g, (tag) => tag.replace(/ (description|note)="[^"]*"/g, ''))
    .replace(/(<(?:set|remove)Header(?: [^>]*?)?) name=/g, '$1 headerName=')
    .replace(/(<(?:set|remove)Property(?: [^>]*?)?) name=/g, '$1 propertyName=')
    .replace(/(?<=<\/?|\$\{)exchangeProperty\b/g, 'property');
}

/** The first element that it does not have. */
export function beyondCamel2(xml: string): string | undefined {
  const markup = xml.replace(/<!--[^]*?-->|<!\[CDATA\[[^]*?\]\]>/g, '');
  return markup.match(/(?<=<)\w+/g)?.find((name) => !ELEMENTS.has(name));
}
