# A large order waits for a manager.
- route:
    id: procurement-vendor
    from:
      uri: direct:procurement-vendor
      steps:
        - to: xslt:procurement/with-vendor.xsl
        - choice:
            when:
              - xpath: xs:decimal(/PurchaseOrder/@Total) > {{param.approval-above}}
                steps:
                  - claimCheck: { operation: Push }
                  - setBody:
                      simple: |
                        Order ${header.number} comes to ${header.total} and needs a decision within 7 days:
                        {{console.url}}/approvals?message=${header.WaybillMessageId}
                  - to:
                      uri: mail:office
                      parameters: { to: "{{param.manager}}", subject: "Order ${header.number} needs approval" }
                  - claimCheck: { operation: Pop }
                  - to:
                      uri: wait:approval
                      parameters:
                        ask: Order ${header.number}, for ${header.total}
                        then: direct:procurement-buy
                        onReject: direct:procurement-declined
                        timeout: 7d
                        onTimeout: direct:procurement-declined
            otherwise:
              steps:
                - to: direct:procurement-buy

- route:
    id: procurement-declined
    from:
      uri: direct:procurement-declined
      steps:
        - to: queue:DeclinedOrders
