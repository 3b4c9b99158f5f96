# Answers each request on the greetings queue.
# Press Run, then send a request. Add the header language = fr to take the other branch.
- route:
    id: greeter
    from:
      uri: jms:queue:{{greetings.queue}}
      steps:
        - choice:
            when:
              - expression:
                  simple:
                    expression: ${header.language} == 'fr'
                steps:
                  - setBody:
                      expression:
                        simple:
                          expression: Bonjour, ${body} !
            otherwise:
              steps:
                - setBody:
                    expression:
                      simple:
                        expression: Hello, ${body}!
        - log:
            message: Replying with ${body}
