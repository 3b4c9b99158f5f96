# A payment that is not positive is tried three times, and then goes to a queue of dead letters.
- route:
    id: payments
    errorHandler:
      deadLetterChannel:
        deadLetterUri: jms:queue:payments.dead
        useOriginalMessage: true
        redeliveryPolicy:
          maximumRedeliveries: 2
          redeliveryDelay: 200
    from:
      uri: jms:queue:payments
      steps:
        - validate:
            expression:
              simple:
                expression: ${body} > 0
        - log:
            message: Paid ${body}

- route:
    id: dead-payments
    from:
      uri: jms:queue:payments.dead
      steps:
        - log:
            message: "Dead letter: ${body}"
            loggingLevel: WARN
