# Steps that decide where a message goes. RouteCase describes the form of this file.

--- # choice: a | b | c
- choice:
    when:
      - { simple: "${body} == 'a'", steps: [setHeader: { name: branch, constant: first }] }
      - { simple: "${body} == 'b'", steps: [setHeader: { name: branch, constant: second }] }
    otherwise: { steps: [setHeader: { name: branch, constant: other }] }
- to: queue:out

--- # choice-precondition
- choice:
    precondition: true
    when:
      - { simple: "{{?absent}}", steps: [setBody: { constant: first }] }
      - { simple: "{{absent:true}}", steps: [setBody: { constant: second }] }
    otherwise: { steps: [setBody: { constant: other }] }
- to: queue:out

--- # filter-and-stop: a | b
- filter: { simple: "${body} == 'a'", statusPropertyName: matched, steps: [to: "queue:out", stop: {}] }
- setHeader: { name: matched, exchangeProperty: matched }
- to: queue:out

--- # pipeline-and-step
- pipeline: { steps: [setBody: { simple: "${body}1" }, step: { id: inner, steps: [setBody: { simple: "${body}2 in ${stepId}" }] }] }
- setBody: { constant: skipped, disabled: true }
- to: queue:out

--- # to-dynamic: out
- toD: "queue:${body}"

--- # multicast
- multicast: { steps: [setBody: { simple: "${body}1" }, to: "queue:out", setBody: { simple: "${body}3" }] }
- to: queue:out

--- # multicast-parallel
- multicast:
    parallelProcessing: true
    aggregationStrategy: "#class:org.apache.camel.processor.aggregate.StringAggregationStrategy"
    steps:
      - pipeline: { steps: [delay: { constant: 30 }, setBody: { constant: slow }] }
      - to: queue:out
- to: queue:out

--- # multicast-timeout
- multicast:
    parallelProcessing: true
    timeout: 500
    aggregationStrategy: "#class:org.apache.camel.processor.aggregate.StringAggregationStrategy"
    steps:
      - pipeline: { steps: [delay: { constant: 1500 }, setBody: { constant: late }, to: "queue:out"] }
- to: queue:out

--- # recipient-list
- from:
    uri: queue:in
    steps:
      - recipientList: { constant: "direct:one,queue:out,direct:one" }
      - to: queue:out
- from: { uri: "direct:one", steps: [setBody: { simple: "${body}1" }, to: "queue:out"] }

--- # recipient-list-parallel
- recipientList: { constant: "queue:out,queue:out,queue:out,queue:out,queue:out,queue:out", parallelProcessing: true }

--- # routing-slip
- from:
    uri: queue:in
    steps:
      - setHeader: { name: slip, constant: "direct:one,queue:out,direct:one" }
      - routingSlip: { header: slip }
      - removeHeader: { name: slip }
      - to: queue:out
- from: { uri: "direct:one", steps: [setBody: { simple: "${body}1" }] }

--- # dynamic-router
- from:
    uri: queue:in
    steps:
      - setHeader: { name: next, constant: "direct:one" }
      - dynamicRouter: { header: next }
      - to: queue:out
- from: { uri: "direct:one", steps: [to: "queue:out", setHeader: { name: next, constant: "direct:two" }] }
- from: { uri: "direct:two", steps: [setBody: { constant: two }, removeHeader: { name: next }] }

--- # load-balance: a | b | c
- loadBalance:
    roundRobinLoadBalancer: {}
    steps: [setHeader: { name: node, constant: one }, setHeader: { name: node, constant: two }]
- to: queue:out

--- # load-balance-failover
- loadBalance:
    failoverLoadBalancer: {}
    steps: [throwException: { exceptionType: java.io.IOException, message: down }, to: "queue:out"]

--- # loop
- loop: { constant: 3, steps: [setBody: { simple: "${body}${exchangeProperty.CamelLoopIndex}" }, to: "queue:out"] }
- loop: { constant: 2, copy: true, steps: [setBody: { simple: "${body}c" }, to: "queue:out"] }
- loop: { simple: "${body} !endsWith 'ww'", doWhile: true, steps: [setBody: { simple: "${body}w" }] }
- to: queue:out

--- # enrich
- from:
    uri: queue:in
    steps:
      - enrich: { constant: "direct:more", aggregationStrategy: "#class:org.apache.camel.processor.aggregate.StringAggregationStrategy" }
      - to: queue:out
      - enrich: { constant: "direct:more" }
      - to: queue:out
- from: { uri: "direct:more", steps: [setBody: { simple: "more on ${body}" }, setHeader: { name: more, constant: "yes" }, to: "queue:out"] }

--- # poll-enrich
- to: "file:{{home}}/poll-enrich?fileName=kept.txt"
- setBody: { constant: other }
- pollEnrich: { constant: "file:{{home}}/poll-enrich?fileName=kept.txt&initialDelay=0", timeout: 20000 }
- to: queue:out

--- # poll
- to: seda:kept
- setBody: { constant: other }
- poll: { uri: "seda:kept", timeout: 20000 }
- to: queue:out

--- # wire-tap
- from:
    uri: queue:in
    steps:
      - wireTap: { uri: "direct:tap" }
- from: { uri: "direct:tap", steps: [setBody: { simple: "tapped ${body}" }, to: "queue:out"] }

--- # wire-tap-changes-copy
- from:
    uri: queue:in
    steps:
      - wireTap: { uri: "direct:tap" }
      - to: queue:out
- from: { uri: "direct:tap", steps: [setBody: { constant: changed }, stop: {}] }

--- # wire-tap-fails
- from:
    uri: queue:in
    steps:
      - wireTap: { uri: "direct:tap" }
      - to: queue:out
- from: { uri: "direct:tap", steps: [throwException: { exceptionType: java.lang.IllegalStateException, message: broken }] }

--- # wire-tap-waits
- from: { uri: "queue:in", steps: [wireTap: { uri: "direct:tap" }] }
- from: { uri: "direct:tap", steps: [delay: { constant: 300 }, to: "queue:out"] }

--- # sample: a | b | c | d
- sample: { messageFrequency: 2 }
- to: queue:out

--- # validate: a | b
- validate: { simple: "${body} == 'a'" }
- to: queue:out

--- # split: a,b
- setHeader: { name: whole, simple: "${body}" }
- split:
    tokenize: ","
    steps:
      - setHeader: { name: place, simple: "${exchangeProperty.CamelSplitIndex}/${exchangeProperty.CamelSplitSize}/${exchangeProperty.CamelSplitComplete}" }
      - to: queue:out

--- # split-then-send: a,b
- split: { tokenize: ",", steps: [to: "queue:out"] }
- to: queue:out

--- # split-body: a,b
- split:
    simple: "${body}"
    steps: [setHeader: { name: size, exchangeProperty: CamelSplitSize }, to: "queue:out"]

--- # split-body-not-streaming: a,b
- split:
    simple: "${body}"
    streaming: false
    steps: [setHeader: { name: size, exchangeProperty: CamelSplitSize }, to: "queue:out"]

--- # split-xpath: <o><i n="1">x</i><i n="2">y</i></o>
- split: { xpath: /o/i, steps: [setHeader: { name: n, xpath: { expression: /i/@n, resultType: String } }, to: "queue:out"] }

--- # split-objects: a
- setBody: { method: { beanType: waybill.app.camel.Greeting, method: days } }
- split: { simple: "${body}", steps: [setBody: { simple: "${body.year}" }, to: "queue:out"] }

--- # split-parallel: x,x,x,x,x,x,x,x,x,x,x,x
- split: { tokenize: ",", parallelProcessing: true, steps: [delay: { constant: 5 }, to: "queue:out"] }

--- # split-and-join: a,b,c
- split:
    tokenize: ","
    aggregationStrategy: "#class:org.apache.camel.processor.aggregate.StringAggregationStrategy"
    steps: [setBody: { simple: "<${body}>" }]
- to: queue:out

--- # split-parallel-and-join: a,b,c,d
- split:
    tokenize: ","
    parallelProcessing: true
    aggregationStrategy: "#class:org.apache.camel.processor.aggregate.StringAggregationStrategy"
    steps: [setBody: { simple: "<${body}>" }]
- to: queue:out

--- # split-part-fails: a,bad,c
- split: { tokenize: ",", steps: [validate: { simple: "${body} != 'bad'" }, to: "queue:out"] }
- setBody: { constant: after }
- to: queue:out

--- # split-stop-on-exception: a,bad,c
- split: { tokenize: ",", stopOnException: true, steps: [validate: { simple: "${body} != 'bad'" }, to: "queue:out"] }

--- # split-in-try: a,bad
- doTry:
    steps:
      - split: { tokenize: ",", steps: [validate: { simple: "${body} != 'bad'" }, to: "queue:out"] }
    doCatch:
      - { exception: [java.lang.Exception], steps: [setBody: { constant: caught }, to: "queue:out"] }

--- # aggregate-by-size: a1 | b1 | a2 | b2
- setHeader: { name: group, simple: "${bodyAs(String).substring(0,1)}" }
- aggregate:
    correlationExpression: { header: group }
    aggregationStrategy: "#class:org.apache.camel.processor.aggregate.StringAggregationStrategy"
    completionSize: 2
    steps: [setHeader: { name: by, simple: "${exchangeProperty.CamelAggregatedCompletedBy} ${exchangeProperty.CamelAggregatedSize}" }, to: "queue:out"]

--- # aggregate-by-timeout
- aggregate:
    correlationExpression: { constant: all }
    aggregationStrategy: "#class:org.apache.camel.processor.aggregate.GroupedBodyAggregationStrategy"
    completionTimeout: 100
    completionTimeoutCheckerInterval: 50
    steps: [setBody: { simple: "${body[0]} by ${exchangeProperty.CamelAggregatedCompletedBy}" }, to: "queue:out"]

--- # aggregate-after-split: a,b,c
- split:
    tokenize: ","
    steps:
      - aggregate:
          correlationExpression: { constant: all }
          aggregationStrategy: "#class:org.apache.camel.processor.aggregate.StringAggregationStrategy"
          completionPredicate: { simple: "${exchangeProperty.CamelSplitComplete}" }
          eagerCheckCompletion: true
          steps: [to: "queue:out"]

--- # aggregate-exchanges: a | b
- aggregate:
    correlationExpression: { constant: all }
    aggregationStrategy: "#class:org.apache.camel.processor.aggregate.GroupedExchangeAggregationStrategy"
    completionSize: 2
    steps: [split: { simple: "${body}", steps: [setBody: { simple: "${body.getIn().getBody()}" }, to: "queue:out"] }]

--- # resequence: c | a | b
- resequence: { simple: "${bodyAs(String)}", batchConfig: { batchSize: 3, batchTimeout: 5000 }, steps: [to: "queue:out"] }

--- # idempotent-consumer: a | b | a
- idempotentConsumer:
    simple: "${body}"
    idempotentRepository: "#class:org.apache.camel.support.processor.idempotent.MemoryIdempotentRepository"
    steps: [to: "queue:out"]

--- # idempotent-consumer-marks: a | a
- idempotentConsumer:
    simple: "${body}"
    idempotentRepository: "#class:org.apache.camel.support.processor.idempotent.MemoryIdempotentRepository"
    skipDuplicate: false
    steps: [setHeader: { name: repeat, simple: "is ${exchangeProperty.CamelDuplicateMessage}" }, to: "queue:out"]

--- # route-template
- routeTemplate:
    id: suffixed
    parameters: [name: suffix]
    from: { uri: "queue:in", steps: [setBody: { simple: "${body}{{suffix}}" }, to: "queue:out"] }
- templatedRoute: { routeTemplateRef: suffixed, routeId: route-template, parameters: [{ name: suffix, value: "!" }] }

--- # kamelet
- routeTemplate:
    id: shout
    from: { uri: "kamelet:source", steps: [setBody: { simple: "${body}!" }] }
- from: { uri: "queue:in", steps: [kamelet: { name: shout }, to: "queue:out"] }
