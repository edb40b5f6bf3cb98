# Failures, and what runs around a route's steps. RouteCase describes the form of this file.

--- # send-then-fail
- to: queue:out
- throwException: { exceptionType: java.lang.IllegalStateException, message: broken }

--- # rollback
- rollback: { message: unwanted }
- to: queue:out

--- # try-catch-finally
- doTry:
    steps:
      - to: queue:out
      - throwException: { exceptionType: java.lang.IllegalStateException, message: broken }
    doCatch:
      - { exception: [java.io.IOException], steps: [setBody: { constant: wrong }] }
      - exception: [java.lang.IllegalStateException]
        onWhen: { simple: "${exception.message} == 'broken'" }
        steps: [setBody: { simple: "caught ${exception.message}" }]
    doFinally: { steps: [setHeader: { name: last, constant: "yes" }] }
- to: queue:out

--- # catch-connection-failure
- doTry:
    steps: [throwException: { exceptionType: java.net.ConnectException, message: refused }]
    doCatch:
      - { exception: [java.net.ConnectException], steps: [setBody: { constant: caught }] }
- to: queue:out

--- # on-exception-handled
- onException:
    exception: [java.lang.IllegalStateException]
    handled: { constant: "true" }
    steps: [setHeader: { name: why, simple: "${exception.message}" }, to: "queue:out"]
- from:
    uri: queue:in
    steps: [to: "queue:out", throwException: { exceptionType: java.lang.IllegalStateException, message: broken }, to: "queue:out"]

--- # on-exception-continued
- onException: { exception: [java.lang.IllegalStateException], continued: { constant: "true" }, steps: [setBody: { constant: mended }] }
- from:
    uri: queue:in
    steps: [throwException: { exceptionType: java.lang.IllegalStateException, message: broken }, to: "queue:out"]

--- # on-exception-unhandled
- onException: { exception: [java.lang.IllegalStateException], steps: [to: "queue:out"] }
- from: { uri: "queue:in", steps: [throwException: { exceptionType: java.lang.IllegalStateException, message: broken }] }

--- # on-exception-original
- onException: { exception: [java.lang.IllegalStateException], handled: { constant: "true" }, useOriginalMessage: true, steps: [to: "queue:out"] }
- from:
    uri: queue:in
    steps: [setBody: { constant: changed }, throwException: { exceptionType: java.lang.IllegalStateException, message: broken }]

--- # on-exception-in-split: a,bad,c
- onException: { exception: [org.apache.camel.ValidationException], handled: { constant: "true" }, steps: [setBody: { simple: "refused ${body}" }, to: "queue:out"] }
- from:
    uri: queue:in
    steps: [split: { tokenize: ",", steps: [validate: { simple: "${body} != 'bad'" }, to: "queue:out"] }]

--- # redelivery
- onException: { exception: [org.apache.camel.ValidationException], redeliveryPolicy: { maximumRedeliveries: 3, redeliveryDelay: 5, asyncDelayedRedelivery: true } }
- from:
    uri: queue:in
    steps:
      - validate: { simple: "${header.CamelRedeliveryCounter} == 2" }
      - setHeader: { name: tries, header: CamelRedeliveryCounter }
      - to: queue:out

--- # redelivery-of-sends
- onException: { exception: [org.apache.camel.ValidationException], redeliveryPolicy: { maximumRedeliveries: 1, redeliveryDelay: 0 } }
- from: { uri: "queue:in", steps: [to: "direct:flaky"] }
- route:
    errorHandler: { noErrorHandler: {} }
    from:
      uri: direct:flaky
      steps: [to: "queue:out", validate: { simple: "${header.CamelRedeliveryCounter} == 1" }]

--- # dead-letter-to-log
- route:
    errorHandler: { deadLetterChannel: { deadLetterUri: "log:dead" } }
    from: { uri: "queue:in", steps: [throwException: { exceptionType: java.lang.IllegalStateException, message: broken }] }

--- # dead-letter-channel
- route:
    errorHandler: { deadLetterChannel: { deadLetterUri: "queue:out", useOriginalMessage: true } }
    from:
      uri: queue:in
      steps: [setBody: { constant: changed }, throwException: { exceptionType: java.lang.IllegalStateException, message: broken }]

--- # route-configuration
- routeConfiguration:
    id: dead-letters
    errorHandler: { deadLetterChannel: { deadLetterUri: "queue:out" } }
- route:
    routeConfigurationId: dead-letters
    from: { uri: "queue:in", steps: [throwException: { exceptionType: java.lang.IllegalStateException, message: broken }] }

--- # on-completion
- onCompletion: { steps: [setBody: { simple: "done with ${body}" }, to: "queue:out"] }
- from: { uri: "queue:in", steps: [to: "queue:out"] }

--- # on-completion-parallel
- onCompletion: { parallelProcessing: true, steps: [delay: { constant: 300 }, setBody: { simple: "done with ${body}" }, to: "queue:out"] }
- from: { uri: "queue:in", steps: [to: "queue:out"] }

--- # on-completion-of-failure
- onCompletion: { onFailureOnly: true, steps: [setBody: { simple: "failed on ${body}" }, to: "queue:out"] }
- from: { uri: "queue:in", steps: [throwException: { exceptionType: java.lang.IllegalStateException, message: broken }] }

--- # on-completion-fails
- onCompletion: { steps: [throwException: { exceptionType: java.lang.IllegalStateException, message: broken }] }
- from: { uri: "queue:in", steps: [to: "queue:out"] }

--- # intercept
- intercept: { steps: [setHeader: { name: steps, simple: "${header.steps}x" }] }
- from: { uri: "queue:in", steps: [setBody: { constant: b }, to: "queue:out"] }

--- # intercept-from
- interceptFrom: { uri: "queue:in*", steps: [setHeader: { name: seen, constant: "yes" }] }
- from: { uri: "queue:in", steps: [to: "queue:out"] }

--- # intercept-send
- interceptSendToEndpoint: { uri: "queue:out", steps: [setHeader: { name: seen, constant: "yes" }] }
- from: { uri: "queue:in", steps: [to: "queue:out"] }

--- # intercept-send-and-skip
- interceptSendToEndpoint: { uri: "seda:skipped", skipSendToOriginalEndpoint: true, steps: [setBody: { constant: instead }] }
- from: { uri: "queue:in", steps: [to: "seda:skipped", to: "queue:out"] }
- from: { uri: "seda:skipped", steps: [to: "queue:out"] }

--- # policy
- beans:
    - { name: around, type: waybill.app.camel.Greeting }
- from: { uri: "queue:in", steps: [policy: { ref: around, steps: [to: "queue:out"] }] }

--- # transacted
- beans:
    - { name: scratch, type: org.springframework.jdbc.datasource.DriverManagerDataSource, properties: { url: "jdbc:sqlite::memory:" } }
    - { name: transactions, type: org.springframework.jdbc.datasource.DataSourceTransactionManager, properties: { dataSource: "#bean:scratch" } }
- from: { uri: "queue:in", steps: [transacted: {}, to: "queue:out"] }

--- # saga: a | bad
- beans:
    - { name: sagas, type: org.apache.camel.saga.InMemorySagaService, initMethod: start }
- from:
    uri: queue:in
    steps:
      - saga: { sagaService: sagas, completion: "direct:done", compensation: "direct:undo" }
      - validate: { simple: "${body} != 'bad'" }
- from: { uri: "direct:done", steps: [removeHeaders: { pattern: "Long*" }, setBody: { constant: done }, to: "queue:out"] }
- from: { uri: "direct:undo", steps: [removeHeaders: { pattern: "Long*" }, setBody: { constant: undone }, to: "queue:out"] }

--- # circuit-breaker
- circuitBreaker:
    steps: [throwException: { exceptionType: java.lang.IllegalStateException, message: broken }]
    onFallback: { steps: [setBody: { constant: fallback }] }
- to: queue:out
