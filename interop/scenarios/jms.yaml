- {
    row: 1,
    name: a name may hold colons and dots,
    steps: [{ to: 'jms:queue:{{me}}:a.b' }],
    routes: [{ from: { uri: 'jms:{{me}}:a.b', steps: [{ setBody: { simple: 'at ${header.JMSDestination}' } }] } }],
  }
- {
    row: 1,
    name: routes share a temporary queue by its name,
    steps: [{ to: 'jms:temp:queue:{{me}}' }],
    routes: [{ from: { uri: 'jms:temp:queue:{{me}}', steps: [{ to: '{{out}}' }] } }],
    send: [{ oneWay: true }],
    outs: 1,
  }
- {
    row: 1,
    name: routes share a temporary topic by its name,
    steps: [{ to: 'jms:temp:topic:{{me}}' }],
    routes: [{ from: { uri: 'jms:temp:topic:{{me}}', steps: [{ to: '{{out}}' }] } }],
    send: [{ oneWay: true }],
    outs: 1,
  }
- {
    row: 1,
    name: an escaped equals sign in a selector,
    from: "selector=colour%3D'red'",
    steps: [{ to: '{{out}}' }],
    send: [{ colour: blue, oneWay: true }, { colour: red, oneWay: true }],
    outs: 1,
  }
- {
    row: 1,
    name: RAW keeps a plus sign,
    from: "selector=RAW(sum='a+b&c')",
    steps: [{ to: '{{out}}' }],
    send: [{ sum: a b, oneWay: true }, { sum: a+b&c, oneWay: true }],
    outs: 1,
  }
- {
    row: 1,
    name: a duration and a default in a placeholder,
    steps: [{ to: '{{out}}?requestTimeout={{none:30s}}' }],
    respond: [{ body: ok, correlation-id: $correlation-id }],
    outs: 1,
  }
- {
    row: 2,
    name: a bean is a component with defaults,
    routes:
      [
        {
          beans:
            [
              {
                name: '{{me}}',
                type: org.apache.camel.component.jms.JmsComponent,
                properties: { priority: '7', connectionFactory: '#bean:connectionFactory' },
              },
            ],
        },
      ],
    steps: [{ to: '{{me}}:{{me}}.out?explicitQosEnabled=true' }, { to: '{{me}}:{{me}}.out?priority=2' }],
    send: [{ oneWay: true }],
    outs: 2,
  }
- {
    row: 2,
    name: activemq asks jms,
    steps: [{ to: 'activemq:queue:{{me}}.b' }],
    routes: [{ from: { uri: 'jms:{{me}}.b', steps: [{ setBody: { constant: answered } }] } }],
  }
- {
    row: 2,
    name: sjms sends and consumes,
    steps: [{ to: 'sjms:queue:{{me}}.b' }],
    routes: [{ from: { uri: 'sjms2:queue:{{me}}.b', steps: [{ say: '${body} ${header.colour}' }] } }],
    send: [{ oneWay: true, colour: red }],
    logs: 1,
  }
- {
    row: 3,
    name: dots and hyphens come back,
    steps:
      [
        { setHeader: { name: a.b-c, constant: v } },
        { to: 'jms:{{me}}.b' },
        { setBody: { simple: '${body} ${header[a.b-c]}' } },
      ],
    routes: [{ from: { uri: 'jms:{{me}}.b', steps: [{ setBody: { simple: '${header[a.b-c]}' } }] } }],
  }
- {
    row: 3,
    name: passthrough leaves names alone,
    from: jmsKeyFormatStrategy=passthrough,
    steps: [{ setHeader: { name: a.b-c, simple: '${header.x_DOT_y}' } }],
    send: [{ x_DOT_y: v }],
  }
- {
    row: 3,
    name: reserved names are not sent as properties,
    steps:
      [
        { setHeader: { name: JMSXUserID, constant: u } },
        { setHeader: { name: JMSFoo, constant: f } },
        { setHeader: { name: JMS_own, constant: o } },
        { setHeader: { name: camelLower, constant: c } },
      ],
  }
- row: 4
  name: numbers and booleans travel, and a map does not
  steps:
    - setHeader: { name: i, simple: { expression: '7', resultType: Integer } }
    - setHeader: { name: l, simple: { expression: '70000000000', resultType: Long } }
    - setHeader: { name: d, simple: { expression: '1.50', resultType: Double } }
    - setHeader: { name: b, simple: { expression: 'true', resultType: Boolean } }
    - setHeader: { name: m, simple: '${map(a,b)}' }
- {
    row: 4,
    name: a date travels as ISO 8601 when asked,
    from: formatDateHeadersToIso8601=true,
    steps:
      [
        { setHeader: { name: n, simple: { expression: '1700000001123', resultType: Long } } },
        { convertHeaderTo: { name: n, type: java.util.Date } },
      ],
  }
- {
    row: 5,
    name: the headers have their types,
    steps:
      [
        {
          setBody:
            {
              simple: "${header.JMSPriority is 'Integer' ? 'y' : 'n'} ${header.JMSTimestamp is 'Long' ? 'y' : 'n'} ${header.JMSExpiration is 'Long' ? 'y' : 'n'} ${header.JMSDeliveryMode is 'Integer' ? 'y' : 'n'} ${header.JMSReplyTo is 'String' ? 'y' : 'n'} ${header.JMSMessageID}",
            },
        },
      ],
  }
- {
    row: 5,
    name: a named reply queue shows in JMSReplyTo,
    steps: [{ setBody: { simple: '${header.JMSReplyTo} ${header.JMSDeliveryMode}' } }],
    send: [{ reply-to: '/queue/{{me}}.out', persistent: 'true' }],
    replies: 0,
    outs: 1,
  }
- {
    row: 6,
    name: a map is sent as a MapMessage and read back,
    steps: [{ setBody: { simple: '${map(a,1,b,two)}' } }, { to: 'jms:{{me}}.b' }],
    routes:
      [{ from: { uri: 'jms:{{me}}.b', steps: [{ setBody: { simple: '${body[a]} ${body[b]} ${body.size()}' } }] } }],
  }
- {
    row: 6,
    name: CamelJmsMessageType forces bytes,
    steps: [{ setHeader: { name: CamelJmsMessageType, constant: Bytes } }, { to: '{{out}}?jmsMessageType=Text' }],
    send: [{ oneWay: true }],
    outs: 1,
  }
- {
    row: 6,
    name: bytes become text on demand,
    from: jmsMessageType=Text,
    steps: [{ say: got }],
    send: [{ bytes: é }],
    logs: 1,
  }
- {
    row: 6,
    name: XML is sent as text,
    steps: [{ split: { xpath: /a/b, steps: [{ to: '{{out}}?jmsMessageType=Text' }] } }],
    send: [{ body: '<a><b>1</b></a>', oneWay: true }],
    outs: 1,
  }
- {
    row: 6,
    name: mapJmsMessage=false keeps the message as the body,
    from: mapJmsMessage=false,
    steps: [{ setBody: { simple: '${body.class.simpleName} ${header.colour}' } }],
    send: [{ colour: red }],
  }
- {
    row: 6,
    name: allowNullBody=false refuses,
    calls: [{ setBody: { simple: '${null}' } }, { to: { uri: '{{out}}?allowNullBody=false', pattern: InOnly } }],
  }
- {
    row: 6,
    name: an empty body,
    steps: [{ setBody: { simple: '[${body}]' } }, { to: 'jms:{{me}}.b' }],
    routes: [{ from: { uri: 'jms:{{me}}.b', steps: [{ setBody: { simple: '${empty(String)}' } }] } }],
    send: [''],
  }
- {
    row: 7,
    name: InOnly drops replyTo,
    steps: [{ to: '{{out}}?replyTo=elsewhere' }],
    send: [{ oneWay: true }],
    outs: 1,
  }
- {
    row: 7,
    name: explicitQosEnabled keeps replyTo,
    steps: [{ to: '{{out}}?replyTo=elsewhere&explicitQosEnabled=true' }],
    send: [{ oneWay: true }],
    outs: 1,
  }
- {
    row: 7,
    name: preserveMessageQos keeps JMSReplyTo,
    from: disableReplyTo=true,
    steps: [{ to: '{{out}}?preserveMessageQos=true' }],
    send: [{ reply-to: /queue/back }],
    replies: 0,
    outs: 1,
  }
- {
    row: 7,
    name: JMSReplyTo as text,
    steps: [{ setHeader: { name: JMSReplyTo, constant: back } }, { to: '{{out}}?preserveMessageQos=true' }],
    send: [{ oneWay: true }],
    outs: 1,
  }
- {
    row: 7,
    name: replyToOverride on a one-way message,
    steps: [{ to: '{{out}}?replyToOverride=other' }],
    send: [{ oneWay: true }],
    outs: 1,
  }
- {
    row: 7,
    name: includeSentJMSMessageID,
    steps:
      [
        { removeHeader: { name: JMSMessageID } },
        { to: '{{out}}?includeSentJMSMessageID=true' },
        { say: '${header.JMSMessageID}' },
      ],
    send: [{ oneWay: true }],
    outs: 1,
    logs: 1,
  }
- {
    row: 8,
    name: a request has a reply queue and an id,
    steps: [{ to: '{{out}}' }],
    respond: [{ body: ok, correlation-id: $correlation-id, extra: e }],
    outs: 1,
  }
- {
    row: 8,
    name: the caller's correlation id is used,
    steps: [{ to: '{{out}}' }],
    send: [{ correlation-id: mine }],
    respond: [{ body: ok, correlation-id: mine }],
    outs: 1,
  }
- {
    row: 8,
    name: the message id as correlation id,
    steps: [{ to: '{{out}}?useMessageIDAsCorrelationID=true' }],
    respond: [{ body: ok, correlation-id: $message-id }],
    outs: 1,
  }
- {
    row: 8,
    name: unknown and doubled replies are not matched,
    steps: [{ to: '{{out}}' }],
    send: [a, b],
    inTurn: true,
    respond:
      [
        { body: unknown, correlation-id: other },
        { body: right, correlation-id: $correlation-id },
        { body: doubled, correlation-id: $correlation-id },
      ],
    outs: 2,
  }
- {
    row: 8,
    name: a reply with the wrong convention times out,
    calls: [{ to: '{{out}}?requestTimeout=3s' }],
    respond: [{ body: wrong, correlation-id: $message-id }],
    outs: 1,
  }
- {
    row: 8,
    name: many requests in flight,
    from: asyncConsumer=true,
    steps: [{ to: 'jms:{{me}}.b' }],
    routes:
      [
        {
          from:
            {
              uri: 'jms:{{me}}.b?asyncConsumer=true',
              steps: [{ delay: { simple: '${body}' } }, { setBody: { simple: 'after ${body}' } }],
            },
        },
      ],
    send: [{ body: '600', correlation-id: a }, { body: '300', correlation-id: b }, { body: '1', correlation-id: c }],
  }
- {
    row: 8,
    name: correlationProperty,
    steps: [{ to: '{{out}}?correlationProperty=ticket' }],
    respond: [{ body: ok, ticket: $ticket }],
    outs: 1,
  }
- {
    row: 9,
    name: a shared queue leaves other replies alone,
    steps: [{ to: '{{out}}?replyTo={{me}}.r&receiveTimeout=100' }],
    respond: [{ body: foreign, correlation-id: other }, { body: ok, correlation-id: $correlation-id }],
    outs: 1,
  }
- {
    row: 9,
    name: what a shared queue left is still there,
    steps:
      [
        { to: '{{out}}?replyTo={{me}}.r&receiveTimeout=100' },
        { pollEnrich: { constant: 'jms:{{me}}.r', timeout: '10000' } },
      ],
    respond: [{ body: foreign, correlation-id: other }, { body: ok, correlation-id: $correlation-id }],
    outs: 1,
  }
- {
    row: 9,
    name: a shared queue with message ids,
    steps: [{ to: '{{out}}?replyTo={{me}}.r&useMessageIDAsCorrelationID=true&receiveTimeout=100' }],
    respond: [{ body: ok, correlation-id: $message-id }],
    outs: 1,
  }
- {
    row: 9,
    name: replyToDestinationSelectorName,
    steps: [{ to: '{{out}}?replyTo={{me}}.r&replyToDestinationSelectorName=node' }],
    respond:
      [{ body: unmarked, correlation-id: $correlation-id }, { body: ok, correlation-id: $correlation-id, node: $node }],
    outs: 1,
  }
- {
    row: 9,
    name: an exclusive queue takes every reply,
    steps:
      [
        { to: '{{out}}?replyTo={{me}}.r&replyToType=Exclusive&replyToConcurrentConsumers=2' },
        { pollEnrich: { constant: 'jms:{{me}}.r', timeout: '300' } },
        { setBody: { simple: 'left [${body}]' } },
      ],
    respond: [{ body: foreign, correlation-id: other }, { body: ok, correlation-id: $correlation-id }],
    outs: 1,
  }
- {
    row: 9,
    name: replyToOverride on a request,
    steps: [{ to: '{{out}}?replyTo={{me}}.r&replyToType=Exclusive&replyToOverride=alias' }],
    respond: [{ body: ok, correlation-id: $correlation-id, to: '/queue/{{me}}.r' }],
    outs: 1,
  }
- {
    row: 9,
    name: replyToDeliveryPersistent alone,
    from: replyToDeliveryPersistent=false,
    steps: [{ setBody: { constant: ok } }],
  }
- {
    row: 9,
    name: replyToDeliveryPersistent with explicit quality,
    from: replyToDeliveryPersistent=false&explicitQosEnabled=true,
    steps: [{ setBody: { constant: ok } }],
  }
- {
    row: 10,
    name: no reply to its own queue,
    steps: [{ say: once }],
    send: [{ reply-to: '/queue/{{me}}' }],
    replies: 0,
    logs: 1,
  }
- {
    row: 10,
    name: a late reply through a saved destination,
    from: disableReplyTo=true,
    steps: [{ setHeader: { name: CamelJmsDestination, header: JMSReplyTo } }, { to: 'seda:{{me}}' }],
    routes: [{ from: { uri: 'seda:{{me}}', steps: [{ setBody: { constant: later } }, { to: 'jms:dummy' }] } }],
    send: [{ correlation-id: c }],
  }
- {
    row: 10,
    name: a reply to a topic,
    steps: [{ setBody: { constant: all } }],
    routes:
      [
        {
          from: { uri: 'jms:topic:{{me}}?disableReplyTo=true', steps: [{ say: '${body} ${header.JMSCorrelationID}' }] },
        },
      ],
    send: [{ reply-to: '/topic/{{me}}', correlation-id: c }],
    replies: 0,
    logs: 1,
  }
- {
    row: 10,
    name: a stopped route still replies,
    steps: [{ setBody: { constant: so far } }, { stop: {} }, { setBody: { constant: never } }],
  }
- {
    row: 10,
    name: the request's id beats one that the route sets,
    steps: [{ setHeader: { name: JMSCorrelationID, constant: changed } }],
    send: [{ correlation-id: first }],
  }
- {
    row: 11,
    name: pattern=InOut in a one-way route,
    steps: [{ to: { uri: 'jms:{{me}}.b', pattern: InOut } }, { say: '${body}' }, { to: 'log:{{me}}' }],
    routes: [{ from: { uri: 'jms:{{me}}.b', steps: [{ setBody: { constant: answer } }] } }],
    send: [{ oneWay: true }],
    logs: 2,
  }
- {
    row: 11,
    name: setExchangePattern InOnly sends no reply,
    steps: [{ setExchangePattern: { pattern: InOnly } }, { to: '{{out}}' }],
    replies: 0,
    outs: 1,
  }
- {
    row: 11,
    name: exchangePattern=InOut on a consumer,
    from: exchangePattern=InOut,
    steps: [{ to: '{{out}}' }, { say: '${body}' }],
    send: [{ oneWay: true }],
    respond: [{ body: ok, correlation-id: $correlation-id }],
    outs: 1,
    logs: 1,
  }
- {
    row: 11,
    name: disableReplyTo on a producer,
    steps: [{ to: '{{out}}?disableReplyTo=true' }, { setBody: { constant: went on } }],
    outs: 1,
  }
- { row: 12, name: a time-out is an ExchangeTimedOutException, calls: [{ to: 'jms:{{me}}.nobody?requestTimeout=300' }] }
- {
    row: 12,
    name: CamelJmsRequestTimeout overrides,
    calls: [{ setHeader: { name: CamelJmsRequestTimeout, constant: '3000' } }, { to: '{{out}}?requestTimeout=60s' }],
    outs: 1,
  }
- {
    row: 12,
    name: a time-out goes to the error handler,
    routes:
      [
        {
          onException:
            {
              exception: [org.apache.camel.ExchangeTimedOutException],
              handled: { constant: 'true' },
              steps: [{ setBody: { constant: too slow } }],
            },
        },
      ],
    steps: [{ to: 'jms:{{me}}.nobody?requestTimeout=300' }],
  }
- {
    row: 12,
    name: a shared queue times out too,
    calls: [{ to: 'jms:{{me}}.nobody?requestTimeout=300&replyTo={{me}}.r' }],
  }
- {
    row: 13,
    name: timeToLive beats the time-out,
    steps: [{ to: '{{out}}?timeToLive=60000' }],
    respond: [{ body: ok, correlation-id: $correlation-id }],
    outs: 1,
  }
- {
    row: 13,
    name: disableTimeToLive keeps the time-out,
    calls: [{ to: '{{out}}?disableTimeToLive=true&requestTimeout=300' }],
    outs: 1,
  }
- {
    row: 13,
    name: disableTimeToLive on a one-way message,
    steps: [{ to: '{{out}}?disableTimeToLive=true&timeToLive=60000' }],
    send: [{ oneWay: true }],
    outs: 1,
  }
- {
    row: 13,
    name: an expired message is not delivered,
    steps:
      [
        { to: { uri: 'jms:{{me}}.b?timeToLive=50&deliveryPersistent=false', pattern: InOnly } },
        { delay: { constant: '500' } },
        { pollEnrich: { constant: 'jms:{{me}}.b', timeout: '300' } },
        { setBody: { simple: '[${body}]' } },
      ],
  }
- {
    row: 14,
    name: deliveryMode beats deliveryPersistent,
    steps: [{ to: '{{out}}?explicitQosEnabled=true&deliveryMode=1&deliveryPersistent=true' }],
    send: [{ oneWay: true }],
    outs: 1,
  }
- {
    row: 14,
    name: a received priority is not passed on,
    steps: [{ to: '{{out}}' }],
    send: [{ oneWay: true, priority: '8' }],
    outs: 1,
  }
- {
    row: 14,
    name: preserveMessageQos passes it on,
    steps: [{ to: '{{out}}?preserveMessageQos=true' }],
    send: [{ body: a, oneWay: true, priority: '8' }, { body: b, oneWay: true, persistent: 'true' }],
    outs: 2,
  }
- {
    row: 14,
    name: preserveMessageQos takes set headers,
    steps:
      [
        { setHeader: { name: JMSPriority, constant: '2' } },
        { setHeader: { name: JMSDeliveryMode, constant: PERSISTENT } },
        { to: '{{out}}?preserveMessageQos=true' },
      ],
    send: [{ oneWay: true }],
    outs: 1,
  }
- {
    row: 14,
    name: preserveMessageQos with no headers,
    steps:
      [
        { removeHeaders: { pattern: '*' } },
        { to: '{{out}}?preserveMessageQos=true&priority=7&timeToLive=60000&deliveryPersistent=false' },
      ],
    send: [{ oneWay: true }],
    outs: 1,
  }
- {
    row: 14,
    name: a consumer's quality goes to its replies,
    from: priority=7&timeToLive=60000,
    steps: [{ setBody: { constant: ok } }],
  }
- {
    row: 15,
    name: CamelJmsDestination beats the name,
    from: disableReplyTo=true,
    steps:
      [
        { setHeader: { name: CamelJmsDestination, header: JMSReplyTo } },
        { setHeader: { name: CamelJmsDestinationName, constant: never } },
        { to: 'jms:dummy' },
        { say: '[${header.CamelJmsDestination}] [${header.CamelJmsDestinationName}]' },
      ],
    send: [{ reply-to: '/queue/{{me}}.out' }],
    replies: 0,
    outs: 1,
    logs: 1,
  }
- {
    row: 15,
    name: the name is used once,
    steps:
      [{ setHeader: { name: CamelJmsDestinationName, constant: '{{me}}.b' } }, { to: 'jms:dummy' }, { to: '{{out}}' }],
    routes: [{ from: { uri: 'jms:{{me}}.b', steps: [{ say: at b }] } }],
    send: [{ oneWay: true }],
    outs: 1,
    logs: 1,
  }
- {
    row: 15,
    name: a computed request,
    steps: [{ setHeader: { name: CamelJmsDestinationName, constant: '{{me}}.out' } }, { to: 'jms:dummy' }],
    respond: [{ body: ok, correlation-id: $correlation-id }],
    outs: 1,
  }
- {
    row: 15,
    name: toD computes a queue,
    steps: [{ toD: 'jms:{{me}}.${header.end}?priority=6' }],
    send: [{ oneWay: true, end: out }],
    outs: 1,
  }
- {
    row: 16,
    name: LIKE and IS NULL,
    from: "selector=RAW(name LIKE 'a_c%' AND gone IS NULL)",
    steps: [{ to: '{{out}}' }],
    send: [{ name: abd, oneWay: true }, { name: abc, gone: y, oneWay: true }, { name: abcd, oneWay: true }],
    outs: 1,
  }
- {
    row: 16,
    name: NOT of unknown is not true,
    from: "selector=RAW(NOT (kind IN ('a', 'b')))",
    steps: [{ to: '{{out}}' }],
    send: [{ oneWay: true }, { kind: a, oneWay: true }, { kind: c, oneWay: true }],
    outs: 1,
  }
- {
    row: 16,
    name: arithmetic on JMSPriority,
    from: 'selector=RAW(JMSPriority * 2 BETWEEN 10 AND 14)',
    steps: [{ say: '${header.JMSPriority}' }],
    send: [{ priority: '4', oneWay: true }, { priority: '8', oneWay: true }, { priority: '6', oneWay: true }],
    logs: 1,
  }
- {
    row: 17,
    name: a durable subscriber,
    routes:
      [{ from: { uri: 'jms:topic:{{me}}?clientId={{me}}&durableSubscriptionName=s', steps: [{ to: '{{out}}' }] } }],
    send: [{ to: '/topic/{{me}}', oneWay: true }],
    outs: 1,
  }
- {
    row: 17,
    name: a virtual topic feeds each group once,
    routes:
      [
        { from: { uri: 'jms:Consumer.A.VirtualTopic.{{me}}?concurrentConsumers=2', steps: [{ say: A }] } },
        { from: { uri: 'jms:Consumer.B.VirtualTopic.{{me}}', steps: [{ say: B }] } },
      ],
    steps: [{ to: 'jms:topic:VirtualTopic.{{me}}' }],
    send: [{ oneWay: true }],
    logs: 2,
    anyOrder: true,
  }
- {
    row: 17,
    name: wildcards,
    routes:
      [
        { from: { uri: 'jms:topic:{{me}}.*', steps: [{ say: 'one ${header.JMSDestination}' }] } },
        { from: { uri: 'jms:topic:{{me}}.>', steps: [{ say: 'many ${header.JMSDestination}' }] } },
      ],
    send: [{ to: '/topic/{{me}}.a', oneWay: true }, { to: '/topic/{{me}}.a.b', oneWay: true }],
    logs: 3,
    anyOrder: true,
  }
- {
    row: 17,
    name: each concurrent consumer of a topic gets a copy,
    routes: [{ from: { uri: 'jms:topic:{{me}}?concurrentConsumers=2', steps: [{ say: copy }] } }],
    steps: [{ delay: { constant: '500' } }, { to: 'jms:topic:{{me}}' }],
    send: [{ oneWay: true }],
    logs: 2,
  }
- {
    row: 18,
    name: one consumer keeps order,
    steps: [{ delay: { simple: '${body}' } }],
    send: ['300', '100', '1'],
    inOrder: true,
  }
- {
    row: 18,
    name: concurrent consumers wait for each other's work,
    from: concurrentConsumers=2,
    steps:
      [
        {
          choice:
            {
              when:
                [
                  {
                    simple: "${body} == 'wait'",
                    steps: [{ pollEnrich: { constant: 'seda:{{me}}', timeout: '20000' } }],
                  },
                ],
              otherwise: { steps: [{ to: { uri: 'seda:{{me}}', pattern: InOnly } }] },
            },
        },
        { removeHeaders: { pattern: '*' } },
      ],
    send: [wait, go],
  }
- {
    row: 18,
    name: asyncConsumer takes the next while one waits,
    from: asyncConsumer=true,
    steps: [{ filter: { simple: "${body} == 'slow'", steps: [{ delay: { constant: '3000' } }] } }],
    send: [slow, quick],
    inOrder: true,
  }
- {
    row: 18,
    name: but not when transacted,
    from: asyncConsumer=true&transacted=true,
    steps: [{ filter: { simple: "${body} == 'slow'", steps: [{ delay: { constant: '300' } }] } }],
    send: [slow, quick],
    inOrder: true,
  }
- {
    row: 18,
    name: a group stays in order,
    from: concurrentConsumers=3,
    steps: [{ delay: { simple: '${body}' } }, { say: '${body}' }],
    send:
      [
        { body: '300', JMSXGroupID: g, oneWay: true },
        { body: '100', JMSXGroupID: g, oneWay: true },
        { body: '1', JMSXGroupID: g, oneWay: true },
      ],
    logs: 3,
  }
- {
    row: 19,
    name: AUTO_ACKNOWLEDGE loses a failed message,
    steps:
      &failsFirst [
        { say: '${body} ${header.JMSRedelivered}' },
        { validate: { simple: "${body} == 'good' || ${header.JMSRedelivered} == true" } },
      ],
    send: &badThenGood [{ body: bad, oneWay: true }, { body: good, oneWay: true }],
    logs: 2,
  }
- {
    row: 19,
    name: DUPS_OK_ACKNOWLEDGE too,
    from: acknowledgementModeName=DUPS_OK_ACKNOWLEDGE,
    steps: *failsFirst,
    send: *badThenGood,
    logs: 2,
  }
- {
    row: 19,
    name: CLIENT_ACKNOWLEDGE redelivers it,
    from: acknowledgementModeName=CLIENT_ACKNOWLEDGE,
    steps: *failsFirst,
    send: *badThenGood,
    logs: 3,
  }
- {
    row: 19,
    name: a rollback takes back the sends,
    from: transacted=true,
    steps:
      [
        { setBody: { simple: 'again: ${header.JMSRedelivered}' } },
        { to: '{{out}}?transacted=true' },
        { validate: { simple: '${header.JMSRedelivered} == true' } },
      ],
    send: [{ oneWay: true }],
    outs: 1,
  }
- {
    row: 19,
    name: also those of an endpoint that is not transacted,
    from: transacted=true,
    steps:
      [
        { setBody: { simple: 'again: ${header.JMSRedelivered}' } },
        { to: '{{out}}' },
        { validate: { simple: '${header.JMSRedelivered} == true' } },
      ],
    send: [{ oneWay: true }],
    outs: 1,
  }
- {
    row: 19,
    name: seven deliveries and then the dead letter queue,
    from: transacted=true,
    steps:
      [{ say: '${header.JMSRedelivered}' }, { throwException: { exceptionType: java.io.IOException, message: no } }],
    send: [{ oneWay: true, persistent: 'true' }],
    logs: 7,
    deadLetters: 1,
  }
- {
    row: 19,
    name: markRollbackOnly redelivers,
    from: transacted=true,
    steps:
      [
        { say: '${header.JMSRedelivered}' },
        {
          filter: { simple: '${header.JMSRedelivered} == false', steps: [{ rollback: { markRollbackOnly: 'true' } }] },
        },
        { to: '{{out}}' },
      ],
    send: [{ oneWay: true }],
    logs: 2,
    outs: 1,
  }
- {
    row: 19,
    name: a transacted reply comes after the redelivery,
    from: transacted=true,
    steps: [{ validate: { simple: '${header.JMSRedelivered} == true' } }],
  }
- {
    row: 19,
    name: a request inside a transaction,
    from: transacted=true,
    steps:
      [
        {
          doTry:
            {
              steps: [{ to: 'jms:{{me}}.b?requestTimeout=1500&transacted=true' }],
              doCatch:
                [
                  {
                    exception: [java.lang.Exception],
                    steps: [{ setBody: { simple: '${exception.class.simpleName}' } }],
                  },
                ],
            },
        },
      ],
    routes: [{ from: { uri: 'jms:{{me}}.b?disableReplyTo=true', steps: [{ setBody: { constant: unheard } }] } }],
  }
- {
    row: 19,
    name: a handled failure commits,
    from: transacted=true,
    routes:
      [{ onException: { exception: [java.lang.Exception], handled: { constant: 'true' }, steps: [{ say: handled }] } }],
    steps: [{ to: '{{out}}' }, { validate: { constant: 'false' } }],
    send: [{ oneWay: true }],
    outs: 1,
    logs: 1,
  }
- {
    row: 20,
    name: a dead letter channel with the original message,
    route:
      {
        errorHandler:
          {
            deadLetterChannel:
              {
                deadLetterUri: '{{out}}',
                useOriginalMessage: true,
                redeliveryPolicy: { maximumRedeliveries: 2, redeliveryDelay: 0 },
              },
          },
      },
    steps:
      [
        { setBody: { constant: changed } },
        { setHeader: { name: added, constant: a } },
        { validate: { constant: 'false' } },
      ],
    send: [{ oneWay: true, colour: red }],
    outs: 1,
  }
- {
    row: 20,
    name: a dead letter of a request is sent one way,
    route: { errorHandler: { deadLetterChannel: { deadLetterUri: '{{out}}' } } },
    steps: [{ setBody: { constant: changed } }, { validate: { constant: 'false' } }],
    outs: 1,
  }
- {
    row: 20,
    name: the exception's text alone,
    route: { errorHandler: { deadLetterChannel: { deadLetterUri: 'direct:{{me}}' } } },
    routes:
      [
        {
          from: { uri: 'direct:{{me}}', steps: [{ transform: { simple: '${exception.message}' } }, { to: '{{out}}' }] },
        },
      ],
    steps: [{ throwException: { exceptionType: java.io.IOException, message: disk full } }],
    send: [{ oneWay: true }],
    outs: 1,
  }
- {
    row: 20,
    name: transferException,
    calls: [{ to: 'jms:{{me}}.b?transferException=true&objectMessageEnabled=true' }],
    routes:
      [
        {
          from:
            {
              uri: 'jms:{{me}}.b?transferException=true&objectMessageEnabled=true',
              steps: [{ throwException: { exceptionType: java.lang.IllegalArgumentException, message: far away } }],
            },
        },
      ],
  }
- {
    row: 20,
    name: transferExchange,
    steps:
      [
        { setProperty: { name: p, constant: kept } },
        { to: 'jms:{{me}}.b?transferExchange=true&objectMessageEnabled=true' },
      ],
    routes:
      [
        {
          from:
            {
              uri: 'jms:{{me}}.b?transferExchange=true&objectMessageEnabled=true',
              steps: [{ say: '${body} ${header.colour} ${exchangeProperty.p}' }],
            },
        },
      ],
    send: [{ oneWay: true, colour: red }],
    logs: 1,
  }
- {
    row: 21,
    name: autoStartup=false takes nothing,
    routes:
      [
        { route: { autoStartup: 'false', from: { uri: 'jms:{{me}}.b', steps: [{ say: never }] } } },
        { from: { uri: 'jms:{{me}}.b?autoStartup=false', steps: [{ say: never }] } },
      ],
    steps:
      [
        { to: { uri: 'jms:{{me}}.b', pattern: InOnly } },
        { pollEnrich: { constant: 'jms:{{me}}.b', timeout: '10000' } },
      ],
  }
- {
    row: 21,
    name: a tested connection,
    from: testConnectionOnStartup=true&recoveryInterval=100&acceptMessagesWhileStopping=true,
    steps: [{ to: { uri: '{{out}}?testConnectionOnStartup=true', pattern: InOnly } }],
    outs: 1,
  }
- {
    row: 22,
    name: options for a JVM change nothing,
    from: 'cacheLevelName=CACHE_CONSUMER&connectionFactory=#connectionFactory&defaultTaskExecutorType=ThreadPool',
    steps: [{ to: '{{out}}?replyToCacheLevelName=CACHE_CONSUMER&alwaysCopyMessage=true' }],
    respond: [{ body: ok, correlation-id: $correlation-id }],
    outs: 1,
  }
