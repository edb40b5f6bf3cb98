# How the console shows an order. docs/console.md explains the keys.
routes: [orders]

# These make the canonical order of a message's body, even of one that is parked for a wrong count or total.
steps:
  - edi:to-xml?passOthers=true&lenient=*
  - xslt:orders/*.xsl
properties: { routeHandlesChanges: true, WaybillForDisplay: true }
root: /PurchaseOrder[Items]

title: >-
  string-join((
    if (@Test = 'true') then 'Test:' else (),
    (map { 'copy': 'Copy of order', 'change': 'Change of order', 'cancellation': 'Cancellation of order' }(string(@Purpose)), 'Order')[1],
    (@Changes, @PurchaseOrderNumber)[1]), ' ')

fields:
  Buyer: distinct-values((Buyer[1]/@Name, Buyer[1]/@Id))
  Number: "@PurchaseOrderNumber"
  Revision: "@Revision"
  Release: "@Release"
  Date: "@OrderDate"
  Delivery date: DeliveryDate
  Currency: "@Currency"
  Ship to: Address[@Type = 'Shipping']/*
  Bill to: Address[@Type = 'Billing']/*
  Note: Note | DeliveryNotes

lists:
  Lines:
    rows: Items/Item
    key: (@PartNumber, @BuyerPartNumber, @GlobalId, ProductName)[. != ''][1]
    columns:
      Part: (@PartNumber, @BuyerPartNumber, @GlobalId)[. != ''][1]
      Product: ProductName
      Action: "@Action"
      Delivery: DeliveryDate
      Quantity: { type: decimal, value: Quantity }
      Unit: Unit
      Price: { type: amount, value: USPrice }
      Amount:
        type: amount
        value: >-
          if (LineTotal) then LineTotal
          else if (Quantity castable as xs:decimal and USPrice castable as xs:decimal)
          then xs:decimal(Quantity) * xs:decimal(USPrice)
          else ()

totals:
  # There is none if a line lacks its quantity or its price, nor for a change, which may list only some lines.
  Total:
    type: amount
    value: >-
      let $amounts := Items/Item ! (
        if (LineTotal) then LineTotal[. castable as xs:decimal] ! xs:decimal(.)
        else if (Quantity castable as xs:decimal and USPrice castable as xs:decimal)
        then xs:decimal(Quantity) * xs:decimal(USPrice)
        else ())
      return if (count($amounts) = count(Items/Item) and not(@Purpose = ('change', 'cancellation'))) then sum($amounts) else ()
