# Steps that move a message to another thread, or hold it up. RouteCase describes the form of this file.

--- # threads: a | b
- threads: { poolSize: 1, maxPoolSize: 1 }
- setBody: { simple: "${body}1" }
- to: queue:out

--- # threads-fails
- threads: { poolSize: 1 }
- throwException: { exceptionType: java.lang.IllegalStateException, message: broken }

--- # delay: a | b
- delay: { constant: 20 }
- to: queue:out
- delay: { constant: 20, asyncDelayed: false }
- to: queue:out

--- # throttle: a | b | c
- throttle: { constant: 1, timePeriodMillis: 30, asyncDelayed: true }
- to: queue:out

--- # throttle-rejects: a | b
- throttle: { constant: 1, timePeriodMillis: 3600000, rejectExecution: true }
- to: queue:out

--- # seda: a | b
- from: { uri: "queue:in", steps: [setHeader: { name: sent, simple: "${body}" }, setProperty: { name: kept, constant: "yes" }, to: "seda:next"] }
- from: { uri: "seda:next", steps: [setBody: { simple: "${body} ${exchangeProperty.kept}" }, to: "queue:out"] }

--- # seda-request
- from: { uri: "queue:in", steps: [to: { uri: "seda:next", pattern: InOut }, to: "queue:out"] }
- from: { uri: "seda:next", steps: [setBody: { simple: "answer to ${body}" }] }

--- # seda-objects
- from: { uri: "queue:in", steps: [setBody: { method: { beanType: waybill.app.camel.Greeting, method: days } }, to: "seda:next"] }
- from: { uri: "seda:next", steps: [setBody: { simple: "${body[0].year}" }, to: "queue:out"] }

--- # pausable
- pausable: { consumerListener: listener, untilCheck: isUp }
- to: queue:out

--- # resumable
- resumable: { resumeStrategy: offsets }
- to: queue:out

--- # not-started
- from: { uri: "queue:in", steps: [to: "seda:stopped", to: "queue:out"] }
- route: { autoStartup: false, from: { uri: "seda:stopped", steps: [to: "queue:out"] } }

--- # control-bus
- to: "controlbus:route?routeId=current&action=stop"
