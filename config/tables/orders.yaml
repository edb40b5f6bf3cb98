# How an order becomes rows. "rows" selects a node for each row, and each column is an XPath from that node.
- table: purchase_order
  rows: /PurchaseOrder
  columns:
    id: { type: integer, value: $WaybillMessageId }
    order_number: "@PurchaseOrderNumber"
    order_date: { type: date, value: "@OrderDate" }
    currency: "@Currency"
    buyer: Buyer[1]/@Id
    buyer_name: Buyer[1]/@Name
    purpose: (@Purpose, 'new')[1]
    is_test: { type: integer, value: "if (@Test = 'true') then 1 else 0" }
    # The total is left empty, never too small, if a line lacks its quantity or its price.
    total:
      type: amount
      value: >-
        let $amounts := Items/Item ! (
          if (LineTotal) then xs:decimal(LineTotal)
          else if (Quantity castable as xs:decimal and USPrice castable as xs:decimal)
          then xs:decimal(Quantity) * xs:decimal(USPrice)
          else ())
        return if (count($amounts) = count(Items/Item)) then sum($amounts) else ()

- table: purchase_order_line
  rows: /PurchaseOrder/Items/Item
  columns:
    order_id: { type: integer, value: $WaybillMessageId }
    line_number: { type: integer, value: position() }
    part_number: "@PartNumber"
    product_name: ProductName
    quantity: { type: decimal, value: Quantity }
    unit_price: { type: amount, value: USPrice }
    unit: Unit[1]
    buyer_part_number: "@BuyerPartNumber"
    global_id: "@GlobalId"
