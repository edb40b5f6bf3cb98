# An order arrives. Is it in stock, and if not, who is the contracted vendor?
- route:
    id: procurement
    from:
      uri: inbox:procurement
      parameters: { files: "*.xml" }
      steps:
        - to: xslt:procurement/with-total.xsl
        - setProperty: { name: key.order, xpath: /PurchaseOrder/@PurchaseOrderNumber }
        - setHeader: { name: number, xpath: string(/PurchaseOrder/@PurchaseOrderNumber) }
        - setHeader: { name: total, xpath: string(/PurchaseOrder/@Total) }
        - to: { uri: "xslt:procurement/stock-request.xsl", variableReceive: request }
        - to:
            uri: call:inventory
            parameters: { path: stock, body: "${variable.request}", then: "direct:procurement-stock" }

- route:
    id: procurement-stock
    from:
      uri: direct:procurement-stock
      steps:
        - to: xslt:procurement/with-stock.xsl
        - choice:
            when:
              - xpath: every $item in /PurchaseOrder/Items/Item satisfies number($item/@InStock) ge number($item/Quantity)
                steps:
                  - to: queue:FromStock
            otherwise:
              steps:
                - to: { uri: "xslt:procurement/vendor-request.xsl", variableReceive: request }
                - to:
                    uri: call:vendors
                    parameters: { soapAction: FindVendor, body: "${variable.request}", then: "direct:procurement-vendor" }
