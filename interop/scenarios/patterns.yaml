- {
    name: split keeps the original,
    calls:
      [
        {
          split:
            {
              simple: '${body}',
              steps:
                [
                  {
                    say: '${body} ${exchangeProperty.CamelSplitIndex} ${exchangeProperty.CamelSplitSize} ${exchangeProperty.CamelSplitComplete}',
                  },
                  { setHeader: { name: inner, constant: i } },
                  { setProperty: { name: p, constant: i } },
                ],
            },
        },
        { say: '[${exchangeProperty.p}] [${exchangeProperty.CamelSplitIndex}]' },
      ],
    send: ['a,b, c', 'one', '', 'a,,b,'],
  }
- {
    name: split with a delimiter,
    calls: [{ split: { simple: '${body}', delimiter: ;, steps: [{ say: '[${body}]' }] } }],
    send: ['a;b,c', 'a;;b;'],
  }
- {
    name: split streaming,
    calls:
      [
        {
          split:
            {
              tokenize: { token: '\n' },
              streaming: 'true',
              steps: [{ say: '${body} [${exchangeProperty.CamelSplitSize}] ${exchangeProperty.CamelSplitComplete}' }],
            },
        },
      ],
    send: ["a\nb\nc"],
  }
- {
    name: split with a strategy,
    calls:
      [
        {
          split:
            {
              simple: '${body}',
              aggregationStrategy: &grouped '#class:org.apache.camel.processor.aggregate.GroupedBodyAggregationStrategy',
              steps: [{ setBody: { simple: '${body}!' } }, { setHeader: { name: h, simple: '${body}' } }],
            },
        },
        { setBody: { simple: '${body.size()} ${body[0]} ${body[2]}' } },
      ],
    send: ['a,b,c'],
  }
- {
    name: split in parallel gathers in order,
    routes:
      [{ beans: [{ name: '{{me}}', type: &string org.apache.camel.processor.aggregate.StringAggregationStrategy }] }],
    calls:
      [
        {
          split:
            {
              simple: '${body}',
              parallelProcessing: 'true',
              aggregationStrategy: '#bean:{{me}}',
              steps: [{ delay: { simple: '${body}' } }],
            },
        },
      ],
    send: ['300,100,1'],
  }
- {
    name: split goes on after a failure,
    calls:
      [
        {
          split:
            {
              simple: '${body}',
              steps:
                &failAtB [
                  { say: '${body}' },
                  {
                    filter:
                      {
                        simple: "${body} == 'b'",
                        steps: [&io { throwException: { exceptionType: java.io.IOException, message: no } }],
                      },
                  },
                ],
            },
        },
        { say: after },
      ],
    send: ['a,b,c'],
  }
- {
    name: split with stopOnException,
    calls: [{ split: { simple: '${body}', stopOnException: 'true', steps: *failAtB } }, { say: after }],
    send: ['a,b,c'],
  }
- {
    name: split with a handled failure,
    routes:
      &handles [
        {
          onException:
            {
              exception: [java.io.IOException],
              handled: { constant: 'true' },
              steps: [{ say: 'handled ${body}' }, { setBody: { constant: mended } }],
            },
        },
      ],
    calls: [{ split: { simple: '${body}', steps: *failAtB } }, { say: after }],
    send: ['a,b,c', 'a,b'],
  }
- {
    name: split stops on a handled failure,
    routes: *handles,
    calls: [{ split: { simple: '${body}', stopOnException: 'true', steps: *failAtB } }, { say: after }],
    send: ['a,b,c'],
  }
- {
    name: stop in a split ends one part,
    calls:
      [{ split: { simple: '${body}', steps: [{ say: '${body}' }, { stop: {} }, { say: never }] } }, { say: after }],
    send: ['a,b'],
  }
- {
    name: nested splits,
    calls:
      [
        {
          split:
            {
              simple: '${body}',
              delimiter: ;,
              steps:
                [
                  { split: { simple: '${body}', steps: [{ say: '${body} ${exchangeProperty.CamelSplitIndex}' }] } },
                  { say: 'outer ${exchangeProperty.CamelSplitIndex}' },
                ],
            },
        },
      ],
    send: ['a,b;c'],
  }
- {
    name: multicast takes the last,
    calls:
      [
        {
          multicast:
            {
              steps:
                [
                  { setHeader: { name: first, constant: '1' } },
                  {
                    say: '${body} [${header.first}] ${exchangeProperty.CamelMulticastIndex} ${exchangeProperty.CamelMulticastComplete}',
                  },
                  { pipeline: { steps: [{ setBody: { constant: last } }, { setProperty: { name: p, constant: v } }] } },
                ],
            },
        },
        { say: '[${exchangeProperty.p}] [${exchangeProperty.CamelMulticastIndex}]' },
      ],
  }
- { name: multicast with a failure, calls: [{ multicast: { steps: [*io, { say: second }] } }, { say: after }] }
- {
    name: multicast with stopOnException,
    calls: [{ multicast: { stopOnException: 'true', steps: [*io, { say: second }] } }],
  }
- {
    name: multicast with a time-out,
    calls:
      [
        {
          multicast:
            {
              parallelProcessing: 'true',
              timeout: '2000',
              aggregationStrategy: *grouped,
              steps: [{ setBody: { constant: a } }, { delay: { constant: '6000' } }, { setBody: { constant: c } }],
            },
        },
        { setBody: { simple: '${body[0]} ${body[1]} ${body.size()}' } },
      ],
  }
- {
    name: multicast with UseOriginal,
    calls:
      [
        {
          multicast:
            {
              aggregationStrategy: '#class:org.apache.camel.processor.aggregate.UseOriginalAggregationStrategy',
              steps: [{ setBody: { constant: a } }],
            },
        },
      ],
  }
- name: recipientList
  routes: &ab
    - from:
        {
          uri: 'direct:{{me}}.a',
          steps:
            [
              {
                say: 'a ${body} ${exchangeProperty.CamelToEndpoint} [${exchangeProperty.CamelRecipientListEndpoint}] [${exchangeProperty.CamelSlipEndpoint}]',
              },
              { setBody: { simple: '${body}a' } },
              { setHeader: { name: a, constant: a } },
            ],
        }
    - from:
        {
          uri: 'direct:{{me}}.b',
          steps: [{ say: 'b ${body}' }, { setBody: { simple: '${body}b' } }, { removeHeader: { name: next } }],
        }
  calls: [{ recipientList: { header: list } }]
  send: [{ list: 'direct:{{me}}.a, direct:{{me}}.b' }, {}]
- {
    name: recipientList with a delimiter and a strategy,
    routes: *ab,
    calls:
      [
        {
          recipientList:
            {
              constant: 'direct:{{me}}.a;direct:{{me}}.b',
              delimiter: ;,
              aggregationStrategy: '#class:org.apache.camel.processor.aggregate.StringAggregationStrategy',
            },
        },
      ],
  }
- {
    name: routingSlip,
    routes: *ab,
    calls: [{ routingSlip: { header: list } }],
    send: [{ list: 'direct:{{me}}.a,direct:{{me}}.b,direct:{{me}}.a' }, {}],
  }
- {
    name: dynamicRouter,
    routes: *ab,
    calls: [{ dynamicRouter: { header: next } }],
    send: [{ next: 'direct:{{me}}.a,direct:{{me}}.b' }],
  }
- { name: toD, routes: *ab, calls: [{ toD: 'direct:{{me}}.${body}' }], send: [a, b] }
- {
    name: wireTap,
    routes: *ab,
    calls: [{ wireTap: { uri: 'direct:{{me}}.a' } }, { setBody: { constant: own } }],
    logs: 1,
  }
- {
    name: enrich,
    routes: *ab,
    calls:
      [
        { enrich: { constant: 'direct:{{me}}.a' } },
        {
          enrich:
            {
              simple: 'direct:{{me}}.b',
              aggregationStrategy: '#class:org.apache.camel.processor.aggregate.StringAggregationStrategy',
            },
        },
      ],
  }
- {
    name: pollEnrich,
    calls:
      [
        { setHeader: { name: sent, constant: s } },
        { to: { uri: 'seda:{{me}}', pattern: InOnly } },
        { setHeader: { name: own, constant: o } },
        { setBody: { constant: other } },
        { pollEnrich: { constant: 'seda:{{me}}', timeout: '5000' } },
        { say: '${body} [${header.own}]' },
        { pollEnrich: { constant: 'seda:{{me}}', timeout: '10' } },
        { setBody: { simple: '[${body}]' } },
      ],
  }
- {
    name: variables send and receive,
    routes: *ab,
    calls:
      [
        { setVariable: { name: in, constant: v } },
        { to: { uri: 'direct:{{me}}.a', variableSend: in, variableReceive: got } },
        { say: '${variable.got}' },
      ],
  }
- {
    name: round robin,
    calls:
      [
        {
          loadBalance:
            {
              roundRobinLoadBalancer: {},
              steps: &abc [{ setBody: { constant: a } }, { setBody: { constant: b } }, { setBody: { constant: c } }],
            },
        },
      ],
    send: [x, x, x, x],
  }
- {
    name: weighted round robin,
    calls: [{ loadBalance: { weightedLoadBalancer: { roundRobin: true, distributionRatio: '3,1,2' }, steps: *abc } }],
    send: [x, x, x, x, x, x, x],
  }
- {
    name: sticky,
    calls: [{ loadBalance: { stickyLoadBalancer: { correlationExpression: { simple: '${body}' } }, steps: *abc } }],
    send: [p, q, p, r, q],
  }
- {
    name: topic balancer,
    calls:
      [
        {
          loadBalance: { topicLoadBalancer: {}, steps: [{ say: a }, { setBody: { constant: b } }, { say: '${body}' }] },
        },
      ],
  }
- {
    name: failover,
    calls:
      [
        {
          loadBalance:
            {
              failoverLoadBalancer: {},
              steps:
                [
                  { pipeline: { steps: [{ setBody: { constant: spoilt } }, *io] } },
                  { setBody: { simple: '${body} second' } },
                ],
            },
        },
      ],
  }
- {
    name: failover only for its exceptions,
    calls:
      [
        {
          loadBalance:
            { failoverLoadBalancer: { exception: [java.lang.IllegalStateException] }, steps: [*io, { say: never }] },
        },
      ],
  }
- {
    name: failover gives up,
    calls:
      [
        {
          loadBalance:
            {
              failoverLoadBalancer: { roundRobin: 'true', maximumFailoverAttempts: '3' },
              steps: [{ pipeline: { steps: [{ say: a }, *io] } }, { pipeline: { steps: [{ say: b }, *io] } }],
            },
        },
      ],
  }
- {
    name: loop,
    calls:
      [
        {
          loop: { constant: '3', steps: &grow [{ setBody: { simple: '${body}${exchangeProperty.CamelLoopIndex}' } }] },
        },
        { say: '${exchangeProperty.CamelLoopSize}' },
      ],
  }
- { name: loop with copies, calls: [{ loop: { constant: '3', copy: 'true', steps: *grow } }] }
- { name: loop while, calls: [{ loop: { simple: '${body.length()} < 4', doWhile: 'true', steps: *grow } }] }
- {
    name: throttle rejects,
    calls: [{ throttle: { constant: '2', timePeriodMillis: '600000', rejectExecution: 'true' } }],
    send: [a, b, c],
  }
- {
    name: throttle by key,
    calls:
      [
        {
          throttle:
            {
              constant: '1',
              correlationExpression: { simple: '${body.length()}' },
              timePeriodMillis: '600000',
              rejectExecution: 'true',
            },
        },
      ],
    send: [a, bb, c],
  }
- {
    name: throttle and threads let all through,
    calls:
      [{ throttle: { constant: '1', timePeriodMillis: '100' } }, { threads: { poolSize: '2' } }, { say: '${body}' }],
    send: [a, b],
  }
- { name: sample, steps: [{ sample: { messageFrequency: '2' } }, { say: '${body}' }], send: [a, b, c, d], logs: 2 }
- {
    name: aggregate by size,
    calls:
      [
        {
          aggregate:
            {
              correlationExpression: { header: k },
              completionSize: '2',
              aggregationStrategy: &joined '#class:org.apache.camel.processor.aggregate.StringAggregationStrategy',
              steps:
                &tell [
                  {
                    say: '${body} ${exchangeProperty.CamelAggregatedSize} ${exchangeProperty.CamelAggregatedCompletedBy} ${exchangeProperty.CamelAggregatedCorrelationKey} ${header.n}',
                  },
                ],
            },
        },
      ],
    send: [{ body: a, k: '1', n: first }, { body: b, k: '2' }, { body: c, k: '1', n: last }, { body: d }],
    logs: 1,
  }
- {
    name: aggregate by time-out,
    calls:
      [
        {
          split:
            {
              simple: '${body}',
              steps:
                [
                  {
                    aggregate:
                      {
                        correlationExpression: { constant: k },
                        completionTimeout: '1500',
                        aggregationStrategy: *joined,
                        steps: *tell,
                      },
                  },
                ],
            },
        },
      ],
    send: ['a,b'],
    logs: 1,
  }
- {
    name: aggregate by interval,
    calls:
      [
        {
          aggregate:
            {
              correlationExpression: { constant: k },
              completionInterval: '500',
              aggregationStrategy: *joined,
              steps: *tell,
            },
        },
      ],
    logs: 1,
  }
- {
    name: aggregate by predicate,
    calls:
      [
        {
          aggregate:
            {
              correlationExpression: { constant: k },
              completionPredicate: { simple: "${body} == 'a' && ${exchangeProperty.CamelAggregatedSize} == 2" },
              aggregationStrategy: *joined,
              steps: *tell,
            },
        },
      ],
    send: [a, b, c],
    logs: 1,
  }
- {
    name: aggregate checks eagerly,
    calls:
      [
        {
          aggregate:
            {
              correlationExpression: { constant: k },
              eagerCheckCompletion: 'true',
              completionPredicate: { simple: "${body} == 'end'" },
              aggregationStrategy: *joined,
              steps: *tell,
            },
        },
      ],
    send: [a, end],
    logs: 1,
  }
- {
    name: aggregate with UseLatest and a closed key,
    calls:
      [
        {
          aggregate:
            {
              correlationExpression: { constant: k },
              completionSizeExpression: { header: n },
              closeCorrelationKeyOnCompletion: '10',
              aggregationStrategy: '#class:org.apache.camel.processor.aggregate.UseLatestAggregationStrategy',
              steps: *tell,
            },
        },
      ],
    send: [{ body: a, n: '2' }, { body: b, n: '2' }, { body: c, n: '2' }],
    logs: 1,
  }
- {
    name: grouped messages split again,
    calls:
      [
        {
          aggregate:
            {
              correlationExpression: { constant: k },
              completionSize: '2',
              aggregationStrategy: '#class:org.apache.camel.processor.aggregate.GroupedMessageAggregationStrategy',
              steps: [{ split: { simple: '${body}', steps: [{ say: '${body} ${header.n}' }] } }],
            },
        },
      ],
    send: [{ body: a, n: '1' }, { body: b, n: '2' }],
    logs: 2,
  }
- {
    name: resequence a batch,
    calls:
      [
        {
          split:
            {
              simple: '${body}',
              steps:
                [
                  {
                    resequence:
                      { simple: '${body}', batchConfig: { batchTimeout: '2000' }, steps: [{ say: '${body}' }] },
                  },
                ],
            },
        },
      ],
    send: ['c,a,b,a'],
    logs: 3,
  }
- {
    name: resequence in reverse with duplicates,
    calls:
      [
        {
          split:
            {
              simple: '${body}',
              steps:
                [
                  {
                    resequence:
                      {
                        simple: '${body}',
                        batchConfig: { batchTimeout: '2000', reverse: 'true', allowDuplicates: 'true' },
                        steps: [{ say: '${body}' }],
                      },
                  },
                ],
            },
        },
      ],
    send: ['c,a,b,a'],
    logs: 4,
  }
- {
    name: resequence a stream,
    calls:
      [
        {
          split:
            {
              simple: '${body}',
              steps:
                [{ resequence: { simple: '${body}', streamConfig: { timeout: '2000' }, steps: [{ say: '${body}' }] } }],
            },
        },
      ],
    send: ['10,8,9,12'],
    logs: 4,
  }
- {
    name: idempotentConsumer forgets a failure,
    routes:
      &repository [
        { beans: [{ name: '{{me}}', type: org.apache.camel.support.processor.idempotent.MemoryIdempotentRepository }] },
      ],
    calls:
      [{ idempotentConsumer: { header: k, idempotentRepository: '{{me}}', completionEager: 'true', steps: *failAtB } }],
    send: [{ body: a, k: '1' }, { body: c, k: '1' }, { body: b, k: '2' }, { body: d, k: '2' }, { body: e }],
  }
- {
    name: idempotentConsumer marks duplicates,
    routes: *repository,
    calls:
      [
        {
          idempotentConsumer:
            {
              simple: '${body}',
              idempotentRepository: '{{me}}',
              skipDuplicate: 'false',
              steps: [{ say: '[${exchangeProperty.CamelDuplicateMessage}]' }],
            },
        },
      ],
    send: [a, a],
  }
- {
    name: circuitBreaker falls back and opens,
    calls:
      [
        {
          circuitBreaker:
            {
              resilience4jConfiguration: { minimumNumberOfCalls: '2', slidingWindowSize: '2' },
              steps: *failAtB,
              onFallback: { steps: [{ setBody: { simple: 'fallback ${body} ${exception.class.simpleName}' } }] },
            },
        },
        {
          say: '${exchangeProperty.CamelCircuitBreakerSuccessfulExecution} ${exchangeProperty.CamelCircuitBreakerResponseFromFallback} ${exchangeProperty.CamelCircuitBreakerResponseShortCircuited}',
        },
      ],
    send: [a, b, a],
  }
- {
    name: circuitBreaker with no fallback,
    calls:
      [
        {
          circuitBreaker:
            { resilience4jConfiguration: { minimumNumberOfCalls: '1', slidingWindowSize: '1' }, steps: *failAtB },
        },
        { say: after },
      ],
    send: [b, a],
  }
- {
    name: circuitBreaker times out,
    calls:
      [
        {
          circuitBreaker:
            {
              resilience4jConfiguration: { timeoutEnabled: 'true', timeoutDuration: '200' },
              steps: [{ delay: { constant: '5000', asyncDelayed: 'false' } }],
              onFallback: { steps: [{ setBody: { constant: too slow } }] },
            },
        },
      ],
  }
- { name: validate, calls: [{ validate: { simple: "${body} regex '\\d+'" } }], send: ['12', x] }
- name: the set and remove steps
  calls:
    - setHeaders:
        {
          headers:
            [{ name: one, constant: '1' }, { name: two, simple: '${header.one}2' }, { name: onward, constant: o }],
        }
    - setVariables:
        {
          variables:
            [{ name: v, constant: '1' }, { name: 'global:{{me}}', constant: g }, { name: 'route:r', constant: r }],
        }
    - setProperty: { name: pa, constant: a }
    - setProperty: { name: pb, constant: b }
    - setProperty: { name: q, constant: q }
    - say: '${variable.v} ${variable.global:{{me}}} ${variable.route:r}'
    - removeHeaders: { pattern: 'on*', excludePattern: onward }
    - removeProperties: { pattern: 'p.', excludePattern: pb }
    - removeProperty: { name: q }
    - removeVariable: { name: v }
    - say: '[${variable.v}] [${exchangeProperty.pa}] [${exchangeProperty.pb}] [${exchangeProperty.q}]'
- {
    name: convertBodyTo,
    calls: [{ convertBodyTo: { type: Integer } }, { setBody: { simple: '${body.class.name} ${body}++' } }],
    send: ['41', x],
  }
- { name: sort, calls: [{ sort: { tokenize: ',' } }, { setBody: { simple: '${join(-)}' } }], send: ['b,c,A,a'] }
- {
    name: claimCheck,
    calls:
      [
        { claimCheck: { operation: Push } },
        { setBody: { constant: other } },
        { setHeader: { name: added, constant: a } },
        { claimCheck: { operation: Set, key: k } },
        { claimCheck: { operation: Pop } },
        { say: '${body}' },
        { claimCheck: { operation: Get, key: k } },
      ],
  }
- {
    name: JSON there and back,
    calls: [{ unmarshal: { json: {} } }, { say: '${body}' }, { marshal: { json: {} } }],
    send: ['{"a":[1,2.5,null,true],"b":{"c":"é\n"},"n":12345678901}', '[1]', '{broken'],
  }
- {
    name: pretty JSON,
    calls: [{ unmarshal: { json: { library: Jackson } } }, { marshal: { json: { prettyPrint: 'true' } } }],
    send: ['{"a":[1,{"x":2}],"b":{},"c":[]}'],
  }
- {
    name: CSV there and back,
    calls:
      [
        { unmarshal: { csv: {} } },
        { split: { simple: '${body}', steps: [{ say: '${body[0]}|${body[1]}' }] } },
        { marshal: { csv: { delimiter: ; } } },
      ],
    send: ["a,\"b,c\"\n1,\"say \"\"x\"\"\"\n"],
  }
- {
    name: CSV as maps,
    calls: [{ unmarshal: { csv: { useMaps: 'true' } } }, { setBody: { simple: '${body[1][name]} ${body.size()}' } }],
    send: ["id,name\n1,a\n2,b"],
  }
- {
    name: base64,
    calls:
      [
        { marshal: { base64: {} } },
        { convertBodyTo: { type: String } },
        { setProperty: { name: p, simple: '${body}' } },
        { unmarshal: { base64: {} } },
        { setBody: { simple: '${bodyAs(String)} ${exchangeProperty.p}' } },
      ],
    send: [Zoë, 'a long text, a long text, a long text, a long text, a long text, a long text'],
  }
- {
    name: intercept,
    routes: [{ intercept: { steps: [{ say: 'before ${body}' }] } }],
    calls: [{ setBody: { constant: a } }, { filter: { constant: 'true', steps: [{ setBody: { constant: b } }] } }],
  }
- {
    name: intercept when,
    routes: [{ intercept: { onWhen: { simple: "${body} == 'a'" }, steps: [{ say: stopping }, { stop: {} }] } }],
    calls: [{ setBody: { constant: a } }, { setBody: { constant: b } }],
  }
- {
    name: interceptFrom,
    routes:
      [
        {
          interceptFrom:
            { uri: 'direct:{{me}}.*', steps: [{ say: 'entering ${exchangeProperty.CamelInterceptedEndpoint}' }] },
        },
        { from: { uri: 'direct:{{me}}.a', steps: [{ say: a }] } },
      ],
    calls: [{ to: 'direct:{{me}}.a' }],
  }
- {
    name: interceptSendToEndpoint,
    routes:
      [
        {
          interceptSendToEndpoint:
            {
              uri: 'direct:{{me}}.a',
              skipSendToOriginalEndpoint: 'true',
              onWhen: { simple: "${body} == 'skip'" },
              steps: [{ say: 'instead of ${exchangeProperty.CamelInterceptedEndpoint}' }],
            },
        },
        { from: { uri: 'direct:{{me}}.a', steps: [{ say: a }] } },
      ],
    calls: [{ to: 'direct:{{me}}.a' }, { say: after }],
    send: [skip, go],
  }
- {
    name: onCompletion,
    steps:
      [
        {
          onCompletion: { onCompleteOnly: 'true', steps: [{ say: 'done ${body}' }, { setBody: { constant: unseen } }] },
        },
        { setBody: { simple: '${body}!' } },
        { validate: { simple: "${body} == 'a!'" } },
      ],
    send: [b, a],
    replies: 1,
    logs: 1,
  }
- {
    name: onCompletion on failure,
    routes:
      [{ onCompletion: { onFailureOnly: 'true', useOriginalMessage: 'true', steps: [{ say: 'failed ${body}' }] } }],
    steps: [{ setBody: { simple: '${body}!' } }, { validate: { simple: "${body} == 'a!'" } }],
    send: [b, a],
    replies: 1,
    logs: 1,
  }
- {
    name: onCompletion before the reply,
    steps:
      [
        { onCompletion: { mode: BeforeConsumer, steps: [{ setHeader: { name: late, constant: seen } }] } },
        { setBody: { constant: ok } },
      ],
  }
- name: a route template
  routes:
    - routeTemplate:
        {
          id: '{{me}}.t',
          parameters: [{ name: name }, { name: greeting, defaultValue: Hi }],
          from: { uri: 'direct:{{name}}', steps: [{ setBody: { simple: '{{greeting}} ${body} in ${routeId}' } }] },
        }
    - templatedRoute:
        { routeTemplateRef: '{{me}}.t', routeId: '{{me}}.1', parameters: [{ name: name, value: '{{me}}.1' }] }
    - templatedRoute:
        {
          routeTemplateRef: '{{me}}.t',
          routeId: '{{me}}.2',
          parameters: [{ name: name, value: '{{me}}.2' }, { name: greeting, value: Yo }],
        }
  calls: [{ to: 'direct:{{me}}.1' }, { to: 'direct:{{me}}.2' }]
- name: a Kamelet as an action and as a source
  routes:
    - routeTemplate:
        {
          id: '{{me}}-action',
          parameters: [{ name: mark }],
          from: { uri: 'kamelet:source', steps: [{ setBody: { simple: '${body}{{mark}}' } }] },
        }
    - routeTemplate:
        {
          id: '{{me}}-source',
          parameters: [{ name: queue }],
          from: { uri: 'seda:{{queue}}', steps: [{ setBody: { simple: 'from ${body}' } }, { to: 'kamelet:sink' }] },
        }
    - from: { uri: 'kamelet:{{me}}-source?queue={{me}}', steps: [{ say: '${body}' }] }
  calls: [{ to: 'kamelet:{{me}}-action?mark=1' }, { to: 'kamelet:{{me}}-action?mark=2' }, { to: 'seda:{{me}}' }]
- {
    name: a route configuration,
    routes:
      [
        {
          routeConfiguration:
            {
              id: '{{me}}',
              onException:
                [
                  {
                    onException:
                      {
                        exception: [java.io.IOException],
                        handled: { constant: 'true' },
                        steps: [{ setBody: { constant: configured } }],
                      },
                  },
                ],
            },
        },
      ],
    route: { routeConfigurationId: '{{me}}' },
    calls: [*io],
  }
- {
    name: seda waits only for a reply,
    routes:
      [
        {
          from:
            {
              uri: 'seda:{{me}}',
              steps: [{ setBody: { simple: '${body}s' } }, { validate: { simple: "${body} != 'bs'" } }],
            },
        },
      ],
    calls: [{ to: { uri: 'seda:{{me}}', pattern: InOnly } }, { to: 'seda:{{me}}' }],
    send: [a, b],
  }
- { name: seda times out, calls: [{ to: 'seda:{{me}}?timeout=100' }] }
- {
    name: seda fills up,
    steps:
      [
        {
          doTry:
            {
              steps: [{ to: 'seda:{{me}}?size=1&waitForTaskToComplete=Never' }],
              doCatch: [{ exception: [java.lang.IllegalStateException], steps: [{ setBody: { constant: full } }] }],
            },
        },
      ],
    send: [a, b],
  }
- {
    name: seda takes over what is due at the end,
    routes:
      [
        {
          from:
            {
              uri: 'seda:{{me}}',
              steps: [{ delay: { constant: '200' } }, { setBody: { constant: later } }, { say: in seda }],
            },
        },
      ],
    steps: [{ onCompletion: { steps: [{ say: 'done ${body}' }] } }, { to: 'seda:{{me}}' }],
    send: [{ oneWay: true }],
    logs: 2,
  }
- {
    name: pollEnrich one way,
    steps:
      [
        { to: 'jms:{{me}}.b' },
        { setHeader: { name: own, constant: o } },
        { pollEnrich: { constant: 'jms:{{me}}.b', timeout: '10000' } },
        { say: '${body} [${header.own}]' },
      ],
    send: [{ oneWay: true }],
    logs: 1,
  }
- {
    name: seda with several consumers,
    routes:
      [
        { from: { uri: 'seda:{{me}}?multipleConsumers=true', steps: [{ say: a }] } },
        { from: { uri: 'seda:{{me}}?multipleConsumers=true', steps: [{ say: b }] } },
      ],
    calls: [{ to: { uri: 'seda:{{me}}', pattern: InOnly } }, { to: 'mock:any' }],
    logs: 2,
    anyOrder: true,
  }
- { name: direct with no consumer, calls: [{ to: 'direct:{{me}}.none?block=false' }] }
- {
    name: a file is read and moved,
    files: { '{{me}}/a.b.txt': hello, '{{me}}/c.xml': no },
    routes:
      [
        {
          from:
            {
              uri: 'file:{{me}}?include=.*txt&move=done&initialDelay=0',
              steps:
                [
                  {
                    say: '${bodyAs(String)} ${file:name} ${file:name.noext} ${file:length} ${file:parent} ${file:path} ${exchangeProperty.CamelBatchSize}',
                  },
                ],
            },
        },
        { from: { uri: 'file:{{me}}/done?noop=true&initialDelay=0', steps: [{ say: 'moved ${file:name}' }] } },
      ],
    logs: 2,
  }
- {
    name: a file is written and appended to,
    calls:
      [
        { to: 'file:{{me}}?fileName=${body}.txt' },
        { say: '${header.CamelFileNameProduced}' },
        { to: 'file:{{me}}?fileName=x.txt&fileExist=Append' },
        { pollEnrich: { constant: 'file:{{me}}?fileName=x.txt&noop=true', timeout: '10000' } },
        { say: '${bodyAs(String)}' },
        { to: 'file:{{me}}?fileExist=Fail' },
      ],
  }
