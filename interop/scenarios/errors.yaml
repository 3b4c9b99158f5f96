- {
    name: doTry catches by superclass,
    calls:
      [
        {
          doTry:
            {
              steps:
                [
                  &missing { throwException: { exceptionType: java.io.FileNotFoundException, message: 'no ${body}' } },
                  { say: never },
                ],
              doCatch:
                [
                  { exception: [java.lang.IllegalStateException], steps: [{ say: wrong }] },
                  { exception: [java.io.IOException], steps: [{ say: 'caught ${exception.message}' }] },
                  { exception: [java.io.FileNotFoundException], steps: [{ say: too late }] },
                ],
              doFinally: { steps: [{ say: 'finally [${exception.message}]' }] },
            },
        },
        { say: 'after [${exception.message}]' },
      ],
  }
- {
    name: doFinally runs for what is not caught,
    calls:
      [
        {
          doTry:
            {
              steps: [*missing],
              doCatch: [{ exception: [java.lang.RuntimeException], steps: [{ say: wrong }] }],
              doFinally: { steps: [{ say: 'finally [${exception.message}]' }] },
            },
        },
        { say: never },
      ],
  }
- {
    name: doCatch with onWhen,
    calls:
      [
        {
          doTry:
            {
              steps: [*missing],
              doCatch:
                [
                  {
                    exception: [java.lang.Exception],
                    onWhen: { simple: "${exception.message} == 'no a'" },
                    steps: [{ say: caught }],
                  },
                ],
            },
        },
      ],
    send: [a, b],
  }
- {
    name: a failure in doCatch,
    calls:
      [
        {
          doTry:
            {
              steps: [*missing],
              doCatch:
                [
                  {
                    exception: [java.lang.Exception],
                    steps:
                      [&state { throwException: { exceptionType: java.lang.IllegalStateException, message: again } }],
                  },
                ],
              doFinally: { steps: [{ say: finally }] },
            },
        },
      ],
  }
- {
    name: stop in doTry,
    calls: [{ doTry: { steps: [{ stop: {} }], doFinally: { steps: [{ say: finally }] } } }, { say: never }],
  }
- {
    name: doTry comes before onException,
    routes:
      &handlesAll [
        {
          onException:
            {
              exception: [java.lang.Exception],
              handled: { constant: 'true' },
              steps: [{ say: 'handled ${exception.message} in ${routeId}' }, { setBody: { constant: mended } }],
            },
        },
      ],
    calls:
      [{ doTry: { steps: [*missing], doCatch: [{ exception: [java.io.IOException], steps: [{ say: caught }] }] } }],
  }
- {
    name: what doTry does not catch,
    routes: *handlesAll,
    calls:
      [
        {
          doTry:
            { steps: [*missing], doCatch: [{ exception: [java.lang.IllegalStateException], steps: [{ say: wrong }] }] },
        },
      ],
  }
- {
    name: doCatch finds a cause,
    calls:
      [
        {
          doTry:
            {
              steps: [{ split: { simple: '${body}', stopOnException: 'true', steps: [*missing] } }],
              doCatch: [{ exception: [java.io.IOException], steps: [{ say: '${exception.class.simpleName}' }] }],
            },
        },
      ],
  }
- {
    name: handled ends the route,
    routes: *handlesAll,
    calls: [{ filter: { constant: 'true', steps: [*missing, { say: never }] } }, { say: never }],
  }
- {
    name: unhandled runs its steps and fails,
    routes:
      [
        {
          onException:
            {
              exception: [java.io.IOException],
              steps:
                [
                  {
                    say: 'seen ${exchangeProperty.CamelFailureRouteId} [${exchangeProperty.CamelFailureEndpoint}] ${header.CamelRedelivered} ${header.CamelRedeliveryCounter}',
                  },
                ],
            },
        },
      ],
    calls: [{ to: 'mock:last' }, *missing],
  }
- {
    name: continued goes on,
    routes:
      [
        {
          onException:
            {
              exception: [java.io.IOException],
              continued: { constant: 'true' },
              steps: [{ setBody: { constant: changed } }],
            },
        },
      ],
    calls: [*missing, { say: 'next ${body} [${exception.message}] [${header.CamelRedeliveryCounter}]' }],
  }
- name: the nearest class wins
  routes:
    - onException: { exception: [java.lang.Exception], steps: [{ say: any }] }
    - onException: { exception: [java.lang.IllegalArgumentException, java.io.IOException], steps: [{ say: near }] }
    - onException:
        {
          exception: [java.io.FileNotFoundException],
          onWhen: { simple: "${body} == 'exact'" },
          steps: [{ say: exact }],
        }
  calls: [{ filter: { simple: "${body} == 'state'", steps: [*state] } }, *missing]
  send: [x, exact, state]
- {
    name: handled by a condition,
    routes:
      [
        {
          onException:
            { exception: [java.io.IOException], handled: { simple: "${body} == 'a'" }, steps: [{ say: seen }] },
        },
      ],
    calls: [*missing],
    send: [a, b],
  }
- {
    name: a failure in onException,
    routes:
      [
        {
          onException:
            { exception: [java.lang.Exception], handled: { constant: 'true' }, steps: [{ say: once }, *state] },
        },
      ],
    calls: [*missing],
  }
- name: only the failed step is redelivered
  routes: &flaky
    - route:
        {
          errorHandler: { noErrorHandler: {} },
          from:
            {
              uri: 'direct:{{me}}.flaky',
              steps:
                [
                  {
                    say: 'try ${body} [${header.CamelRedeliveryCounter}] [${header.CamelRedelivered}] [${header.CamelRedeliveryMaxCounter}] [${header.dirt}]',
                  },
                  { setHeader: { name: dirt, constant: d } },
                  { setBody: { simple: '${body}+' } },
                  { validate: { simple: '${header.CamelRedeliveryCounter} == ${header.until}' } },
                ],
            },
        }
  route:
    {
      errorHandler:
        {
          defaultErrorHandler:
            { redeliveryPolicy: { maximumRedeliveries: 2, redeliveryDelay: 10, useExponentialBackOff: true } },
        },
    }
  calls:
    &callFlaky [
      { say: start },
      { to: 'direct:{{me}}.flaky' },
      { say: 'end [${header.CamelRedeliveryCounter}] [${exception.class.simpleName}]' },
    ]
  send: [{ until: '2' }, { until: '5' }]
- name: onException has its own redeliveries
  routes:
    - onException:
        {
          exception: [org.apache.camel.ValidationException],
          redeliveryPolicy: { maximumRedeliveries: 1, redeliveryDelay: 0 },
          handled: { constant: 'true' },
          steps: [{ say: 'gave up [${header.CamelRedeliveryCounter}] ${body}' }],
        }
    - &flakyRoute {
        route:
          {
            errorHandler: { noErrorHandler: {} },
            from:
              {
                uri: 'direct:{{me}}.flaky',
                steps: [{ say: 'try [${header.CamelRedeliveryCounter}]' }, { validate: { constant: 'false' } }],
              },
          },
      }
  calls: *callFlaky
- {
    name: onException with steps does not inherit redeliveries,
    routes: [{ onException: { exception: [java.lang.Exception], steps: [{ say: seen }] } }, *flakyRoute],
    route:
      &thrice {
        errorHandler: { defaultErrorHandler: { redeliveryPolicy: { maximumRedeliveries: 2, redeliveryDelay: 0 } } },
      },
    calls: *callFlaky,
  }
- {
    name: retryWhile,
    routes:
      [
        {
          onException:
            {
              exception: [java.lang.Exception],
              retryWhile: { simple: '${header.CamelRedeliveryCounter} < 3' },
              redeliveryPolicy: { redeliveryDelay: 0 },
            },
        },
        *flakyRoute,
      ],
    calls: *callFlaky,
  }
- {
    name: a called route's failure is not redelivered by its caller,
    routes: [{ from: { uri: 'direct:{{me}}.flaky', steps: [{ say: once }, *missing] } }],
    route: *thrice,
    calls: *callFlaky,
  }
- {
    name: handled in a called route ends the caller too,
    routes:
      [
        {
          route:
            {
              errorHandler: { deadLetterChannel: { deadLetterUri: 'mock:dead' } },
              from: { uri: 'direct:{{me}}.flaky', steps: [*missing] },
            },
        },
      ],
    calls: *callFlaky,
  }
- {
    name: useOriginalMessage,
    routes:
      [
        {
          onException:
            {
              exception: [java.lang.Exception],
              useOriginalMessage: 'true',
              handled: { constant: 'true' },
              steps: [{ say: '${body} [${header.added}]' }],
            },
        },
      ],
    calls: &spoil [{ setBody: { constant: changed } }, { setHeader: { name: added, constant: a } }, *missing],
  }
- {
    name: useOriginalBody,
    routes:
      [
        {
          onException:
            {
              exception: [java.lang.Exception],
              useOriginalBody: 'true',
              handled: { constant: 'true' },
              steps: [{ say: '${body} [${header.added}]' }],
            },
        },
      ],
    calls: *spoil,
  }
- {
    name: a dead letter channel gets the exception,
    routes:
      [
        &dead {
          from:
            {
              uri: 'direct:{{me}}.dead',
              steps: [{ say: 'dead ${body} ${exception.message} [${header.CamelRedeliveryCounter}]' }],
            },
        },
      ],
    route:
      &channel {
        errorHandler:
          {
            deadLetterChannel:
              { deadLetterUri: 'direct:{{me}}.dead', redeliveryPolicy: { maximumRedeliveries: 1, redeliveryDelay: 0 } },
          },
      },
    calls: *spoil,
  }
- {
    name: onException comes before the channel,
    routes: [{ onException: { exception: [java.io.IOException], steps: [{ say: seen }] } }, *dead],
    route: *channel,
    calls: *spoil,
  }
- {
    name: onException with no steps leads to the channel,
    routes:
      [{ onException: { exception: [java.io.IOException], redeliveryPolicy: { maximumRedeliveries: 0 } } }, *dead],
    route: *channel,
    calls: *spoil,
  }
- {
    name: a failure in the channel,
    routes: [{ from: { uri: 'direct:{{me}}.dead', steps: [*state] } }],
    route: *channel,
    calls: *spoil,
  }
- {
    name: each part of a split has its dead letter,
    routes: [*dead],
    route: *channel,
    calls: [{ split: { simple: '${body}', steps: [*missing] } }, { say: after }],
    send: ['a,b'],
  }
- {
    name: a rollback sends no reply though it is caught,
    steps:
      [
        {
          doTry:
            {
              steps: [{ rollback: { message: no } }],
              doCatch: [{ exception: [java.lang.Exception], steps: [{ say: '${exception.class.name}' }] }],
            },
        },
      ],
    replies: 0,
    logs: 1,
  }
- {
    name: a condition that fails is handled,
    routes:
      [{ onException: { exception: [java.lang.Exception], handled: { constant: 'true' }, steps: [{ say: handled }] } }],
    calls: [{ choice: { when: [{ simple: '${bodyAs(Integer)} > 1', steps: [{ say: never }] }] } }],
  }
