- name: a reply echoes headers and correlation id
  steps: [{ transform: { simple: 'Hi ${body}' } }]
  send: [{ body: Zoë 日本, correlation-id: c1, colour: red, priority: '7', persistent: 'true' }]
- name: a STOMP type is passed on as a header too (a known difference)
  steps: [{ setBody: { simple: '${header.JMSType}' } }]
  send: [{ type: kind }]
  signalboxAdds: { Type: kind }
- name: with no correlation id the reply carries the message id
  steps: [{ setBody: { constant: '  trimmed  ' } }]
  send: [{ body: x }]
- name: useMessageIDAsCorrelationID on a consumer
  from: useMessageIDAsCorrelationID=true
  steps: [{ setBody: { constant: { expression: '  kept  ', trim: 'false' } } }]
  send: [{ body: x, correlation-id: ignored }]
- name: an untouched message is its own reply
  steps: [{ log: { logName: '{{me}}', message: 'saw ${body}', loggingLevel: WARN } }]
  send: [{ body: same, correlation-id: c, colour: red }]
  logs: 1
- name: bytes stay bytes, and become text through Simple
  steps: [{ to: { uri: '{{out}}', pattern: InOnly } }, { transform: { simple: 'got ${body}' } }]
  send: [{ bytes: é }]
  outs: 1
- name: jmsMessageType forces the kind of body
  steps:
    [
      { to: '{{out}}?jmsMessageType=Bytes' },
      { setBody: { simple: '${body.length()}' } },
      { to: '{{out}}?jmsMessageType=Text' },
    ]
  send: [{ body: four, oneWay: true }]
  outs: 2
- name: a number cannot be sent as a body
  steps: [{ filter: { simple: "${body} == 'number'", steps: [{ setBody: { simple: '${body.length()}' } }] } }]
  send: [{ body: number }, { body: text }]
  replies: 1
- name: received headers
  steps:
    - setBody:
        simple: >-
          ${header.JMSCorrelationID} ${header.JMSDeliveryMode} ${header.JMSPriority} ${header.JMSRedelivered} ${header.JMSType}
          ${header.JMSExpiration} ${header.JMSDestination} ${header.a.b} ${header.c-d} [${header.CamelSecret}] ${headers.size}
  send: [{ body: x, correlation-id: c, priority: '2', a_DOT_b: dot, c_HYPHEN_d: hyphen, CamelSecret: s }]
- name: headers on the way out
  steps:
    - setHeader: { name: a.b-c, constant: 'C:\new\config' }
    - setHeader: { name: CamelHidden, constant: x }
    - setHeader: { name: size, simple: '${body.length()}' }
    - setHeader: { name: COLOUR, header: other }
    - setHeader: { name: nothing, header: missing }
    - setHeader: { name: list, simple: "${body.split(',')}" }
    - setHeader: { name: 'is${body.length()}', simple: { expression: '${body.length()} > 2', resultType: Boolean } }
    - setHeader: { name: JMSType, constant: order }
    - setHeader: { name: JMSPriority, constant: '9' }
    - to: '{{out}}'
  send: [{ body: 'a,b', colour: red, other: blue, oneWay: true }]
  outs: 1
- name: choice takes the first branch that holds, and filter goes on after its steps
  steps:
    - choice:
        when:
          - { simple: '${header.n} > 100', steps: [{ setBody: { constant: large } }] }
          - { simple: '${header.n} > 9', steps: [{ setBody: { constant: medium } }] }
          - { header: flag, steps: [{ setBody: { constant: flagged } }] }
        otherwise: { steps: [{ setBody: { constant: small } }] }
    - filter: { simple: "${body} != 'large'", statusPropertyName: passed, steps: [{ setBody: { simple: '${body}!' } }] }
    - setBody: { disabled: 'true', constant: never }
    - setHeader: { name: passed, header: passed }
  send: [{ n: '150' }, { n: '10' }, { n: '9', flag: 'yes' }, { n: '9', flag: 'false' }, {}]
- name: direct runs another route in the same exchange
  steps: [{ to: 'direct:{{me}}' }, { setBody: { simple: '${body} then ${routeId}' } }]
  routes:
    [
      {
        route:
          {
            id: '{{me}}.inner',
            from: { uri: 'direct:{{me}}', steps: [{ setBody: { simple: '${routeId} from ${fromRouteId}' } }] },
          },
      },
    ]
  send: [{ body: x }]
- name: an InOnly send in an InOut route drops the reply destination
  steps: [{ to: '{{out}}?exchangePattern=InOnly' }, { setBody: { constant: done } }]
  send: [{ body: x, correlation-id: c }]
  outs: 1
- name: quality of service
  steps: [{ to: { uri: '{{out}}?priority=8&timeToLive=60000&deliveryPersistent=false', pattern: InOnly } }]
  send: [{ body: x }]
  outs: 1
- name: explicitQosEnabled=false switches it off
  steps: [{ to: '{{out}}?priority=8&explicitQosEnabled=false' }]
  send: [{ body: x, oneWay: true }]
  outs: 1
- name: a request lives as long as its time-out, and a timed-out exchange sends no reply
  steps: [{ filter: { simple: "${body} == 'slow'", steps: [{ to: '{{out}}?requestTimeout=3s' }] } }]
  send: [{ body: slow }, { body: quick }]
  outs: 1
  replies: 1
- name: a nested request replaces the message with its reply
  steps:
    [
      { to: 'jms:{{me}}.back' },
      { setBody: { simple: '${body} ${header.added} ${header.CamelJMSDestinationProduced}' } },
    ]
  routes:
    [
      {
        from: { uri: 'jms:{{me}}.back', steps: [{ setHeader: { name: added, simple: '${header.JMSCorrelationID}' } }] },
      },
    ]
  send: [{ body: x, correlation-id: mine }]
- name: disableReplyTo makes a request one way
  from: disableReplyTo=true
  steps: [{ to: '{{out}}' }]
  send: [{ body: x }]
  outs: 1
  replies: 0
- name: replyTo on a consumer redirects the reply
  from: replyTo={{me}}.out
  steps: [{ setBody: { constant: redirected } }]
  send: [{ body: x, correlation-id: c }, { body: y, correlation-id: d, oneWay: true }]
  outs: 2
  replies: 0
- name: CamelJmsDestinationName redirects one send
  steps: [{ setHeader: { name: CamelJmsDestinationName, constant: '{{me}}.out' } }, { to: 'jms:dummy' }]
  send: [{ body: x, oneWay: true }]
  outs: 1
- name: a topic reaches both subscribers, through activemq too
  steps: [{ to: { uri: activemq, parameters: { destinationType: topic, destinationName: '{{me}}' } } }]
  routes:
    - from: { uri: 'jms:topic:{{me}}', steps: [{ to: '{{out}}' }] }
    - from: { uri: 'activemq:topic:{{me}}', steps: [{ to: '{{out}}' }] }
  send: [{ body: news, oneWay: true }]
  outs: 2
- name: a timer counts its firings
  routes:
    - from:
        uri: 'timer:{{me}}?delay=0&period=20&repeatCount=3&includeMetadata=true'
        steps:
          [
            { setBody: { simple: '${exchangeProperty.CamelTimerName} ${exchangeProperty.CamelTimerCounter}' } },
            { to: '{{out}}' },
          ]
  outs: 3
- name: the log component
  routes:
    - from:
        uri: 'timer:{{me}}?delay=0&repeatCount=1'
        steps:
          - to: 'log:{{me}}'
          - log: { logName: '{{me}}', message: '${body}' }
          - setBody: { constant: "two\nlines" }
          - setHeader: { name: b, constant: '1' }
          - setHeader: { name: A, constant: '2' }
          - to: 'log:{{me}}?showHeaders=true&showExchangePattern=true&level=ERROR'
          - to: 'log:{{me}}?showBodyType=false&maxChars=12'
  logs: 4
- name: placeholders
  steps:
    [
      {
        setBody:
          {
            simple: '{{word}} {{none:fallback}} {{nested}} [{{?none}}] {"a":{"b":1} } {"c":{{word}}} ${properties:word}',
          },
      },
    ]
  from: priority={{?none}}
  send: [{}]
