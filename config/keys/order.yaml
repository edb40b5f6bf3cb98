# When two orders are the same one, for the step unique:order. Each value is an XPath from the canonical order.

# An order that lacks its buyer or its number is not compared with any other.
key:
  buyer: Buyer/@Id
  number: (@Changes, @PurchaseOrderNumber)[1]
  release: { value: "@Release", optional: true }
  # A test order never stands in the way of a real one.
  test: { value: "@Test[. = 'true']", optional: true }

copyIf: "@Purpose = 'copy'"
changeIf: "@Purpose = ('change', 'cancellation')"

# The same content again is a duplicate, and other content is parked. Between two vocabularies, an optional value counts
# only if both have it.
vocabulary: "@Vocabulary"
content:
  date: "@OrderDate"
  change: ".[@Purpose = ('change', 'cancellation')] ! (@Purpose, @PurchaseOrderNumber, @Revision)"
  currency: { value: "@Currency", optional: true }
  delivery date: { value: DeliveryDate, optional: true }
  ship-to name: { value: "Address[@Type = 'Shipping']/Name", type: words, optional: true }
  ship-to street: { value: "Address[@Type = 'Shipping']/Street", type: words, optional: true }
  ship-to place: { value: "Address[@Type = 'Shipping']/(City, Zip)", type: words, optional: true }
  bill-to address: { value: "Address[@Type = 'Billing']/(Name, Street, City)", type: words, optional: true }
  other text: { value: "(* except (Buyer, Address, DeliveryDate, Items))//text()", type: words, optional: true }
lists:
  line:
    rows: Items/Item
    content:
      action: { value: "@Action", optional: true }
      quantity: { value: Quantity, type: decimal }
      price: { value: USPrice, type: amount }
      amount: { value: LineTotal, type: amount, optional: true }
      unit: { value: Unit, optional: true }
      part number: { value: "@PartNumber", optional: true }
      buyer's part number: { value: "@BuyerPartNumber", optional: true }
      global id: { value: "@GlobalId", type: decimal, optional: true }
      name: { value: ProductName, type: words, optional: true }
      delivery date: { value: DeliveryDate, optional: true }
      other text:
        value: (* except (Quantity, USPrice, LineTotal, Unit, ProductName, DeliveryDate))//text()
        type: words
        optional: true
