# An AMQP topic exchange: * stands for one word of the routing key, and # for any number.
# Change the header "key", or try keys under Topology.
- route:
    id: publisher
    from:
      uri: direct:publish
      steps:
        - setHeader:
            name: CamelSpringRabbitmqRoutingOverrideKey
            expression:
              header:
                expression: key
        - to:
            uri: spring-rabbitmq:amq.topic
            pattern: InOnly

- route:
    id: errors
    from:
      uri: spring-rabbitmq:amq.topic?exchangeType=topic&queues=errors&routingKey=*.error
      steps:
        - log:
            message: "Error: ${body}"

- route:
    id: europe
    from:
      uri: spring-rabbitmq:amq.topic?exchangeType=topic&queues=europe&routingKey=eu.%23
      steps:
        - log:
            message: "Europe: ${body}"
