- route:
    id: greet
    from:
      uri: direct:greet
      steps:
        - setHeader: { name: stage, constant: in }
        - choice:
            when:
              - simple: ${header.vip} == 'yes'
                steps:
                  - setBody: { simple: 'Dear ${body}' }
            otherwise:
              steps:
                - setBody: { simple: 'Hi ${body}' }
        - to: direct:sign
        - setHeader: { name: stage, constant: out }
- from:
    uri: direct:sign
    steps:
      - setBody: { simple: '${body}!' }
- route:
    id: parts
    from:
      uri: direct:parts
      steps:
        - split:
            tokenize: ','
            steps:
              - setBody: { simple: 'part ${body}' }
        - setHeader: { name: parts, constant: done }
- route:
    id: risky
    from:
      uri: direct:risky
      steps:
        - doTry:
            steps:
              - throwException: { exceptionType: java.lang.IllegalStateException, message: No stock }
            doCatch:
              - exception: [java.lang.IllegalStateException]
                steps:
                  - setBody: { constant: caught }
- route:
    id: ask
    from:
      uri: direct:ask
      steps:
        - to: jms:queue:stock
        - setBody: { simple: '${body}.' }
- route:
    id: stock
    from:
      uri: jms:queue:stock
      steps:
        - setBody: { simple: '${body} in stock' }
- route:
    id: doomed
    errorHandler:
      deadLetterChannel:
        deadLetterUri: jms:queue:dead
        redeliveryPolicy: { maximumRedeliveries: 2, redeliveryDelay: '0' }
    from:
      uri: direct:doomed
      steps:
        - validate: { simple: "${body} == 'sound'" }
- route:
    id: dead
    from:
      uri: jms:queue:dead
      steps:
        - setHeader: { name: dead, constant: 'yes' }
- route:
    id: fan
    from:
      uri: direct:fan
      steps:
        - wireTap: { uri: direct:tapped }
        - multicast:
            steps:
              - transform: { simple: 'left ${body}' }
              - transform: { simple: 'right ${body}' }
        - setHeader: { name: fan, constant: done }
- route:
    id: tapped
    from:
      uri: direct:tapped
      steps:
        - setHeader: { name: tapped, constant: 'yes' }
