# Asks one service in the three ways that Camel has to get a reply. Each adds where its reply went.
- route:
    id: asker
    from:
      uri: direct:ask-three-ways
      steps:
        - to:
            uri: jms:queue:echo
            pattern: InOut
        - to:
            uri: jms:queue:echo?replyTo=replies.shared
            pattern: InOut
        - to:
            uri: jms:queue:echo?replyTo=replies.mine&replyToType=Exclusive
            pattern: InOut

- route:
    id: echo
    from:
      uri: jms:queue:echo
      steps:
        - transform:
            expression:
              simple:
                expression: ${body}, via ${header.JMSReplyTo}
