# A timer makes up an order every two seconds, asks for its price, and announces the large ones on a topic.
- route:
    id: shop
    from:
      uri: timer:orders?period=2s
      steps:
        - setHeader:
            name: quantity
            expression:
              simple:
                expression: ${random(1,200)}
        - to:
            uri: jms:queue:prices?requestTimeout=5s
            pattern: InOut
        - filter:
            expression:
              simple:
                expression: ${header.quantity} > {{orders.limit}}
            steps:
              - to:
                  uri: jms:topic:large-orders

- route:
    id: pricing
    from:
      uri: jms:queue:prices
      steps:
        - transform:
            expression:
              simple:
                expression: ${header.quantity} widgets at €4 each

- route:
    id: warehouse
    from:
      uri: jms:topic:large-orders
      steps:
        - log:
            message: 'Large order: ${body}'
