# Purchase orders from the folder inbox/orders and the queue orders.in, and from requests to POST /receive/orders.
- route:
    id: orders
    from:
      uri: inbox:orders
      parameters:
        files: "*.xml,*.dat,*.edi,*.x12,*.edifact,*.txt,*.zip,*.gz"
        queue: orders.in
        receive: orders
        receipt: true
      steps:
        # Each entry of a .zip or .gz file becomes a message of its own. Any other file passes whole.
        - split:
            language: { language: unpack, expression: IBM437 }
            steps:
              # So does each transaction of an X12 or EDIFACT file, and the 997 or CONTRL for each interchange.
              - split:
                  id: edi-transactions
                  language: { language: edi, expression: "{{param.lenient-edi-senders:}}" }
                  steps:
                    - filter:
                        header: WaybillEdiAcknowledgement
                        steps:
                          - to: folder:acknowledgements
                          - stop: {}
                    - to: edi:to-xml?passOthers=true
                    # And each order of a <PurchaseOrders> batch, or in a SOAP, SBDH or XHE envelope.
                    - split:
                        id: orders-of-batch
                        language: { language: batch, expression: PurchaseOrders +envelopes }
                        steps:
                          # Without this, the stylesheets park a change themselves.
                          - setProperty: { name: routeHandlesChanges, constant: "true" }
                          # UBL, cXML and the other vocabularies become the canonical order, each by the stylesheet for its root.
                          - to: xslt:orders/*.xsl
                          - filter:
                              xpath: not(/PurchaseOrder/Items) or /PurchaseOrder/Items/(* except Item)
                              steps:
                                - to:
                                    description: It is not an order of a known kind
                                    uri: "park:this is not a PurchaseOrder with Items, and no stylesheet in config/xslt/orders is for it. Add one, or discard it"
                          # What "waybill messages --search" finds an order by.
                          - setProperty: { name: key.order, xpath: "/PurchaseOrder/(@PurchaseOrderNumber, @Changes)" }
                          - setProperty: { name: key.part, xpath: /PurchaseOrder/Items/Item/@PartNumber }
                          - filter:
                              xpath: /PurchaseOrder/(Buyer, @Purpose, @Test)
                              steps:
                                # An EDI order that gets this far is acknowledged as accepted, even if it is parked below.
                                - to: edi:accept
                                - filter:
                                    xpath: /PurchaseOrder/@Test = 'true' and '{{param.test-orders:park}}' != 'deliver'
                                    steps:
                                      - to:
                                          description: It is a test order
                                          uri: "park:this is a test order. Discard it, or set param.test-orders=deliver and retry it"
                                # An order that has come before, as config/keys/order.yaml describes, ends here.
                                - to: unique:order
                                - filter:
                                    xpath: /PurchaseOrder/@Purpose = ('change', 'cancellation')
                                    steps:
                                      - to:
                                          description: It changes or cancels an order
                                          # To pass these on instead, replace the next line with "uri: queue:OrderChanges".
                                          uri: "park:this is no new order: it changes or cancels one. Do that by hand, then discard it"
                                      - stop: {}
                          - choice:
                              when:
                                - xpath: /PurchaseOrder/Items/Item/@PartNumber = 'WXJ-1'
                                  steps:
                                    - to: queue:ImportantPOQ
                              otherwise:
                                steps:
                                  - to: queue:AllOtherPOsQ
                          # As config/tables/orders.yaml describes.
                          - to: table:orders
