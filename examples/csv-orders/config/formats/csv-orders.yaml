header: required
columns:
  order: { required: true, aliases: [Order number, Order no, PO, PO number] }
  buyer: { optional: true, aliases: [Buyer id, Customer] }
  date: { type: date, optional: true, aliases: [Order date] }
  currency: { optional: true, case: upper }
  part: { required: true, aliases: [Part number, SKU] }
  name: { optional: true, aliases: [Product, Product name, Description] }
  quantity: { type: decimal, required: true, aliases: [Qty] }
  unit: { optional: true }
  price: { type: decimal, aliases: [Unit price] }
