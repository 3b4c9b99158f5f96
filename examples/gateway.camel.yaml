# Turns HTTP requests into JMS requests, with no thread waiting for each. The log gives its URL.
# Send the body "slow" to get a 504.
- onException:
    exception:
      - org.apache.camel.ExchangeTimedOutException
    handled:
      constant:
        expression: true
    steps:
      - setHeader:
          name: CamelHttpResponseCode
          expression:
            constant:
              expression: 504
      - setBody:
          expression:
            constant:
              expression: The quote service did not answer in time.

- route:
    id: gateway
    from:
      uri: platform-http:/quotes
      steps:
        - convertBodyTo:
            type: String
        - removeHeaders:
            pattern: "*"
        - to:
            uri: jms:queue:quotes?requestTimeout={{quotes.timeout}}
            pattern: InOut

- route:
    id: quote-service
    from:
      uri: jms:queue:quotes?asyncConsumer=true
      steps:
        - filter:
            expression:
              simple:
                expression: ${body} == 'slow'
            steps:
              - delay:
                  expression:
                    constant:
                      expression: 5000
        - transform:
            expression:
              simple:
                expression: "Quote for ${body}: 42"
