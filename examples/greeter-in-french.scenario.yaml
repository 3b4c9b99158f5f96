version: 1
routes: [greeter.camel.yaml]
send:
  to: jms:queue:greetings
  body: Ada
  headers: { language: fr }
  request: true
expect:
  reply:
    body: Bonjour, Ada !
