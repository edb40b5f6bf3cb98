# Orders as a table with a row for each line. Each order goes on to the route "orders".
- route:
    id: csv-orders
    from:
      uri: inbox:csv-orders
      steps:
        # A row that cannot be read may be a line of any order, so it parks the whole file.
        - to: records:csv-orders?asDocument=true
        - to: xslt:csv-orders.xsl
        - split:
            language: { language: batch, expression: PurchaseOrders }
            steps:
              - to: queue:orders.in
