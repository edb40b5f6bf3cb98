# Steps that change a message. RouteCase describes the form of this file.

--- # set-body
- setBody: { simple: "<${body}>" }
- log: "${body}"
- to: queue:out

--- # transform
- transform: { simple: "${uppercase(${body})}" }
- to: queue:out

--- # body-methods
- setBody: { simple: "${body.toUpperCase()} has ${body.length()}" }
- to: queue:out

--- # body-operators: 7 | 12 | seven
- setHeader: { name: equal, simple: { expression: "${body} == 7", resultType: boolean } }
- filter: { simple: "${body} regex '\\d+' && ${body} > 9", steps: [setHeader: { name: large, constant: "yes" }] }
- filter: { simple: "${body} in 'six,seven' && ${body} contains 'eve'", steps: [setHeader: { name: word, constant: "yes" }] }
- to: queue:out

--- # headers
- setHeader: { name: one, simple: "${body}" }
- setHeaders: { headers: [{ name: two, constant: "02" }, { name: three, simple: "${header.two}3" }, { name: oldA, constant: x }, { name: oldB, constant: y }] }
- convertHeaderTo: { name: two, type: java.lang.Integer }
- to: queue:out
- removeHeader: { name: three }
- removeHeaders: { pattern: "old*", excludePattern: oldB }
- to: queue:out

--- # properties
- setProperty: { name: kept, simple: "${body}" }
- setProperty: { name: gone, constant: x }
- setProperty: { name: oldA, constant: y }
- removeProperty: { name: gone }
- removeProperties: { pattern: "old*" }
- setBody: { simple: "${exchangeProperty.kept}/${exchangeProperty.gone}/${exchangeProperty.oldA}" }
- to: queue:out

--- # variables: a | b
- setVariable: { name: one, simple: "${body}" }
- setVariables: { variables: [{ name: two, constant: "02" }, { name: gone, constant: x }] }
- convertVariableTo: { name: two, type: java.lang.Integer }
- removeVariable: { name: gone }
- setBody: { simple: "${variable.one}/${variable.two}/${variable.gone}/${variable.global:last}" }
- setVariable: { name: "global:last", simple: "${variable.one}" }
- to: queue:out

--- # variable-send-and-receive
- from:
    uri: queue:in
    steps:
      - setVariable: { name: question, constant: why }
      - to: { uri: "direct:answer", variableSend: question, variableReceive: answer }
      - setHeader: { name: answer, variable: answer }
      - to: queue:out
      - to: { uri: "queue:out", variableSend: answer }
- from: { uri: "direct:answer", steps: [setBody: { simple: "${body} not" }] }

--- # variable-from
- from:
    uri: queue:in
    variableReceive: original
    steps:
      - setBody: { simple: "was ${variable.original}, is ${body}" }
      - to: queue:out

--- # convert-body: 007
- convertBodyTo: { type: java.lang.Integer }
- to: queue:out
- convertBodyTo: { type: String }
- convertBodyTo: { type: "byte[]" }
- to: queue:out

--- # stream-read-twice
- convertBodyTo: { type: java.io.InputStream }
- setHeader: { name: first, simple: "${bodyAs(String)}" }
- to: queue:out
- to: queue:out

--- # no-body
- setBody: { simple: "${null}" }
- to: queue:out

--- # list-body: b,a
- setBody: { simple: "${body.split(',')}" }
- convertBodyTo: { type: java.util.List }
- setBody: { simple: "${body[1]} of ${body.size()}" }
- to: queue:out

--- # sort: c,a,b
- sort: { tokenize: "," }
- setBody: { simple: "${body}" }
- convertBodyTo: { type: String }
- to: queue:out

--- # claim-check
- setHeader: { name: kept, constant: "yes" }
- claimCheck: { operation: Push }
- setBody: { constant: other }
- removeHeader: { name: kept }
- to: queue:out
- claimCheck: { operation: Pop }
- to: queue:out

--- # bean-and-process
- beans:
    - { name: greeting, type: waybill.app.camel.Greeting }
- from:
    uri: queue:in
    steps:
      - bean: { ref: greeting, method: greet }
      - process: { ref: greeting }
      - setHeader: { name: again, method: { ref: greeting, method: greet } }
      - to: queue:out

--- # script
- script: { simple: "${body} is not kept" }
- to: queue:out

--- # exchange-pattern
- setExchangePattern: InOut
- setHeader: { name: pattern, simple: "${exchange.pattern}" }
- setExchangePattern: InOnly
- to: queue:out

--- # marshal: a,b
- unmarshal: { csv: {} }
- setHeader: { name: second, simple: "${body[0][1]}" }
- marshal: { json: {} }
- to: queue:out
- unmarshal: { json: {} }
- marshal: { csv: { delimiter: ";" } }
- to: queue:out

--- # data-types
- route:
    inputType: { urn: "java:java.lang.String" }
    from:
      uri: queue:in
      steps:
        - setHeader: { name: type, simple: "${body.class.simpleName}" }
        - transformDataType: { toType: "application-octet-stream" }
        - to: queue:out

--- # xpath-values: <o n="7"><i>x</i><i>y</i></o>
- setHeader: { name: text, xpath: { expression: /o/@n, resultType: String } }
- setHeader: { name: number, xpath: { expression: count(//i), resultType: java.lang.Integer } }
- setHeader: { name: node, xpath: "/o/i[1]/text()" }
- to: queue:out

--- # xpath-string-of-several: <o><i>x</i><i>y</i></o>
- setBody: { xpath: { expression: /o/i, resultType: String } }
- to: queue:out

--- # xpath-element: <o><i>x</i></o>
- setBody: { xpath: /o/i }
- to: queue:out

--- # xpath-comparison: <o><q>10</q><max>9</max></o>
- setBody: { xpath: { expression: "/o/q > /o/max", resultType: String } }
- to: queue:out

--- # xpath-namespace: <o xmlns="urn:o"><i>x</i></o>
- setBody: { xpath: { expression: "/n:o/n:i/text()", resultType: String, namespace: [{ key: n, value: "urn:o" }] } }
- to: queue:out

--- # tokenizer
- tokenizer: { langChain4jLineTokenizer: { tokenizerType: OPEN_AI, maxTokens: 10, maxOverlap: 1 } }
- to: queue:out

--- # a2a-sub-task
- a2aSubTask: { steps: [to: "queue:out"] }
