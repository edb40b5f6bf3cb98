# Purchase orders from the folder inbox/orders and the queue orders.in.
- route:
    id: orders
    from:
      uri: inbox:orders
      parameters:
        files: "*.xml,*.dat"
        queue: orders.in
      steps:
        # Each order of a <PurchaseOrders> batch becomes a message of its own. Any other document passes whole.
        - split:
            language: { language: batch, expression: PurchaseOrders }
            steps:
              # UBL, cXML and the other vocabularies become the canonical order, each by the stylesheet for its root.
              - to: xslt:orders/*.xsl
              - filter:
                  xpath: not(/PurchaseOrder/Items) or /PurchaseOrder/Items/(* except Item)
                  steps:
                    - to: "park:this is not a PurchaseOrder with Items, and no stylesheet in config/xslt/orders is for it. Add one, or discard it"
              # What "waybill messages --search" finds an order by.
              - setProperty: { name: key.order, xpath: /PurchaseOrder/@PurchaseOrderNumber }
              - setProperty: { name: key.part, xpath: /PurchaseOrder/Items/Item/@PartNumber }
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
