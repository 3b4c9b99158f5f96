# Asks for a price, and waits three seconds for it.
- route:
    id: shop
    from:
      uri: direct:quote
      steps:
        - to:
            uri: jms:queue:prices?requestTimeout=3s
            pattern: InOut
        - log:
            message: The answer is ${body}
