# What the fault campaign adds to the shipped routes. An order's number decides where else it goes: see Reckoning.
- route:
    id: further
    from:
      uri: direct:further
      steps:
        - setHeader: { name: number, xpath: { expression: string(/PurchaseOrder/@PurchaseOrderNumber), resultType: String } }
        - choice:
            when:
              - xpath: /PurchaseOrder/@PurchaseOrderNumber mod 25 = 1
                steps:
                  - to: table:orders?database=erp
                  - to: folder:copies?fileName=${header.number}.xml
                  - to: remote:vendor?folder=orders&fileName=${header.number}.xml
                  - to: call:shop
                  - to: mail:office?to=office@example.com&subject=Order
              - xpath: /PurchaseOrder/@PurchaseOrderNumber mod 25 = 2
                steps:
                  - to: wait:reply?key=${header.number}&then=direct:answered
              - xpath: /PurchaseOrder/@PurchaseOrderNumber mod 25 = 3
                steps:
                  - convertBodyTo: { type: String }
                  - aggregate:
                      id: groups
                      correlationExpression: { constant: all }
                      aggregationStrategy: "#class:org.apache.camel.processor.aggregate.GroupedBodyAggregationStrategy"
                      completionSize: 7
                      completionTimeout: 2s
                      steps:
                        - setBody: { simple: "${join('|')}" }
                        - to: folder:groups

- route:
    id: replies
    from:
      uri: inbox:replies
      steps:
        - split:
            tokenize: ","
            steps:
              - to: signal:reply?key=${body}

- route:
    id: answered
    from:
      uri: direct:answered
      steps:
        - filter:
            simple: ${header.WaybillReply} == ${header.number}
            steps:
              - to: queue:answered

- route:
    id: fetched
    from:
      uri: remote:vendor?folder=sent&poll=1s
      steps:
        - to: queue:orders.in

- route:
    id: frequent-export
    from:
      uri: schedule:frequent-export
      parameters:
        cron: "{{param.exports}}"
      steps:
        - to: export:ledger
        - to: folder:ledger
