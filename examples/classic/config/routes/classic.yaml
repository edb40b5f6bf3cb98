# The order flow in Camel's own endpoints. This file runs unchanged on plain Camel, where ClassicRouteTest tests it: mvn test.
# sql: and jms: act at once, so a crash can repeat them. The shipped route "orders" does the same work exactly once.
- route:
    id: classic
    from:
      uri: file:{{param.classic-folder:inbox/classic}}
      parameters:
        antInclude: "*.xml"
        sortBy: file:name
        move: .done
      steps:
        - setHeader:
            name: number
            xpath: { expression: /PurchaseOrder/@PurchaseOrderNumber, resultType: String }
        - setHeader:
            name: items
            xpath: { expression: count(/PurchaseOrder/Items/Item), resultType: java.lang.Integer }
        - validate:
            simple: ${header.number} != ''
        # The row comes first, since only the row can be written twice without harm.
        - to: "sql:insert into classic_order (order_number, items) values (:#number, :#items) on conflict do nothing"
        - choice:
            when:
              - xpath: /PurchaseOrder/Items/Item/@PartNumber = 'WXJ-1'
                steps:
                  - to: jms:queue:classic.important?jmsMessageType=Text
            otherwise:
              steps:
                - to: jms:queue:classic.other?jmsMessageType=Text
