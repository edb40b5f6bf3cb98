# The vendor gets a file and acknowledges it, and is then paid.
- route:
    id: procurement-buy
    from:
      uri: direct:procurement-buy
      steps:
        - claimCheck: { operation: Push }
        - to: xslt:procurement/vendor-file.xsl
        - to:
            uri: remote:vendor-files
            parameters: { folder: orders, fileName: "order-${header.number}.csv" }
        - claimCheck: { operation: Pop }
        # With no onTimeout, an order that the vendor ignores is parked.
        - to:
            uri: wait:acknowledgement
            parameters: { key: "${header.number}", timeout: 14d, then: "direct:procurement-pay" }

- route:
    id: procurement-acknowledgements
    from:
      uri: remote:vendor-files
      parameters: { folder: acknowledgements, files: "*.xml", poll: 2s }
      steps:
        - filter:
            xpath: not(/Acknowledgement/@ShipDate castable as xs:date)
            steps:
              - to: "park:this is not an Acknowledgement with a ShipDate such as 2026-01-31. Correct it, then retry"
        - setHeader: { name: number, xpath: string(/Acknowledgement/@PurchaseOrderNumber) }
        - setProperty: { name: key.order, simple: "${header.number}" }
        - to:
            uri: signal:acknowledgement
            parameters: { key: "${header.number}" }

- route:
    id: procurement-pay
    from:
      uri: direct:procurement-pay
      steps:
        - to: xslt:procurement/payment.xsl
        - to:
            uri: call:payments
            parameters: { soapAction: PostPayment }
