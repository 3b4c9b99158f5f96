- {
    name: XPath as a condition,
    calls:
      [
        {
          choice:
            {
              when:
                [
                  { xpath: "/a[@k='1']", steps: [{ say: attribute }] },
                  { xpath: 'count(//b) > 1', steps: [{ say: count }] },
                  { xpath: '/a/b = $wanted', steps: [{ say: variable }] },
                ],
              otherwise: { steps: [{ say: none }] },
            },
        },
      ],
    send:
      [
        { body: '<a k="1"/>' },
        { body: '<a><b/><b/></a>' },
        { body: '<a><b>w</b></a>', wanted: w },
        { body: '<a/>', wanted: w },
      ],
  }
- {
    name: XPath as a value,
    calls:
      [
        { setHeader: { name: s, xpath: { expression: /a/b, resultType: String } } },
        { setHeader: { name: n, xpath: { expression: 'sum(//b)', resultType: Integer } } },
        { setHeader: { name: c, xpath: { expression: "concat(name(/*), '-', /a/@k)", resultType: String } } },
        { setBody: { xpath: '/a/b/text()' } },
      ],
    send: ['<a k="v"><b>1</b><b>2</b></a>'],
  }
- {
    name: XPath splits with namespaces,
    calls:
      [
        {
          split:
            {
              xpath: { expression: '//p:b', namespace: [{ key: p, value: 'urn:x' }] },
              steps: [{ setBody: { xpath: { expression: '/*/@id', resultType: String } } }, { say: '${body}' }],
            },
        },
      ],
    send: ['<a xmlns="urn:x"><b id="1"/><b xmlns="" id="2"/><b id="3"/></a>'],
  }
- {
    name: XPath reads a header,
    calls: [{ setBody: { xpath: { expression: /a, source: 'header:doc', resultType: String } } }],
    send: [{ doc: '<a>in header</a>' }],
  }
- {
    name: XQuery,
    calls:
      [
        {
          filter:
            {
              xquery: "/a/b[. = '2']",
              steps:
                [
                  {
                    setBody:
                      {
                        xquery:
                          {
                            expression: "string-join(for $b in /a/b where $b != 'y' return upper-case($b), '+')",
                            resultType: String,
                          },
                      },
                  },
                ],
            },
        },
      ],
    send: ['<a><b>2</b><b>x</b></a>', '<a/>'],
  }
- {
    name: JSONPath as a value,
    calls:
      [
        { setHeader: { name: a, jsonpath: $.a.b } },
        { setHeader: { name: n, jsonpath: '$.list.length()' } },
        { setHeader: { name: none, jsonpath: { expression: $.none, suppressExceptions: 'true' } } },
        { setBody: { jsonpath: '$.list[?(@.p > 1)].p' } },
        { setBody: { simple: '${join(+)}' } },
      ],
    send: ['{"a":{"b":"v"},"list":[{"p":1},{"p":2},{"p":3.5}]}', '{}'],
  }
- {
    name: JSONPath as a condition,
    calls:
      [
        {
          choice:
            {
              when:
                [
                  { jsonpath: "$[?(@.kind == 'a')]", steps: [{ say: a }] },
                  { jsonpath: 'order.total > 10', steps: [{ say: easy }] },
                ],
              otherwise: { steps: [{ say: none }] },
            },
        },
      ],
    send: ['{"kind":"a"}', '{"order":{"total":11}}', '{"order":{"total":1}}'],
  }
- {
    name: JSONPath splits,
    calls: [{ split: { jsonpath: { expression: '$.items[*]', writeAsString: 'true' }, steps: [{ say: '${body}' }] } }],
    send: ['{"items":[{"a":1},{"a":"x"}]}'],
  }
- {
    name: tokenize in groups,
    calls: [{ split: { tokenize: { token: ',', group: '2', skipFirst: 'true' }, steps: [{ say: '${body}' }] } }],
    send: ['h,a,b,c'],
  }
- {
    name: tokenize by a pattern,
    calls: [{ split: { tokenize: { token: '\s*;\s*', regex: 'true' }, steps: [{ say: '[${body}]' }] } }],
    send: ['a ; b;c'],
  }
- {
    name: tokenize between tokens,
    calls: [{ split: { tokenize: { token: '[', endToken: ']' }, steps: [{ say: '${body}' }] } }],
    send: ['x[a]y[b]'],
  }
- {
    name: tokenize XML,
    calls:
      [{ split: { tokenize: { token: b, xml: 'true', inheritNamespaceTagName: a }, steps: [{ say: '${body}' }] } }],
    send: ['<a xmlns="urn:x"><b k="1">x</b><c/><b>y</b></a>'],
  }
- {
    name: properties and variables as languages,
    calls:
      [
        { setProperty: { name: p, constant: '1' } },
        { setVariable: { name: v, exchangeProperty: p } },
        { setBody: { variable: v } },
      ],
  }
- {
    name: Simple asks other languages,
    calls: [{ setBody: { simple: '${jsonpath($.a)} ${xpath(header:doc,/a/text())}' } }],
    send: [{ body: '{"a":1}', doc: '<a>b</a>' }],
  }
- {
    name: Simple encodes,
    calls:
      [
        { setBody: { simple: '${base64Encode()}' } },
        { say: '${body}' },
        { setBody: { simple: '${base64Decode()}' } },
        { convertBodyTo: { type: String } },
        { setBody: { simple: '${map(a,${body})}' } },
        { setBody: { simple: '${toJsonBody}' } },
      ],
    send: [Zoë],
  }
- {
    name: Simple picks items,
    calls:
      [
        { split: { simple: '${skip(1)}', steps: [{ say: 'skip ${body}' }] } },
        { split: { simple: '${collate(2)}', steps: [{ say: 'collate ${body}' }] } },
        { split: { simple: '${distinct()}', steps: [{ say: 'distinct ${body}' }] } },
        { split: { simple: '${range(2,4)}', steps: [{ say: 'range ${body}' }] } },
      ],
    send: ['a,b,a'],
  }
- {
    name: Simple has the original body,
    route: { errorHandler: { defaultErrorHandler: { useOriginalMessage: true } } },
    calls: [{ setBody: { constant: changed } }, { setBody: { simple: '${originalBody}' } }],
  }
