# Answers each request for a price.
- route:
    id: pricing
    from:
      uri: jms:queue:prices?replyTo=prices.replies
      steps:
        - transform:
            expression:
              simple:
                expression: ${body} costs 4
