version: 1
# What takes the place of the Java beans that the routes name.
standIns:
  bean:multiplier:
    script: return String(body * 3)
# What "Send message" offers for each file.
messages:
  greeter.camel.yaml: { to: 'jms:queue:greetings', body: Ada, request: true }
  remoting.camel.xml: { to: 'jms:queue:numbers', body: '22', request: true }
  gateway.camel.yaml: { to: 'platform-http:/quotes', body: widgets, request: true }
  reply-styles.camel.yaml: { to: 'direct:ask-three-ways', body: ping, request: true }
  competing-consumers.camel.yaml: { to: 'jms:queue:batches', body: 'a,b,c,d,e,f' }
  topic-bindings.camel.yaml: { to: 'direct:publish', body: Disk full, headers: { key: eu.error } }
  dead-letters.camel.yaml: { to: 'jms:queue:payments', body: '-5' }
  jbi.camel.xml: { to: 'direct:add-tax', body: '100', request: true }
