# Books each X12 850 once, and answers it with an 855. Both happen in one transaction, so a parked or repeated order gets no 855.
- route:
    id: order-response
    from:
      uri: inbox:answered-orders
      steps:
        - split:
            language: { language: edi, expression: "{{param.lenient-edi-senders:}}" }
            steps:
              - filter:
                  header: WaybillEdiAcknowledgement
                  steps:
                    - to: folder:acknowledgements
                    - stop: {}
              - to: edi:to-xml
              - filter:
                  xpath: not(/X12)
                  steps:
                    - to: "park:only an X12 order can be answered with an 855. Put it in inbox/orders, then discard it"
              # The answer needs the envelope and the line numbers, which the canonical order lacks.
              - setProperty: { name: asSent, simple: "${body}" }
              # This route does not set routeHandlesChanges, so the stylesheet parks a change.
              - to: xslt:orders/x12.xsl
              - to: edi:accept
              - setProperty: { name: key.order, xpath: /PurchaseOrder/@PurchaseOrderNumber }
              - filter:
                  xpath: /PurchaseOrder/@Test = 'true' and '{{param.test-orders:park}}' != 'deliver'
                  steps:
                    - to: "park:this is a test order. Discard it, or set param.test-orders=deliver and retry it"
              - to: unique:order
              - to: queue:AnsweredPOsQ
              - to: table:orders
              - setBody: { exchangeProperty: asSent }
              - to: xslt:order-response/855.xsl
              - to: edi:from-xml
              - to: folder:order-responses?fileName=855-${header.WaybillMessageId}.edi
