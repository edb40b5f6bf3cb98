# Run these with "waybill test".
- name: an order with WXJ-1 on any line is important
  route: orders
  input: |
    <PurchaseOrder PurchaseOrderNumber="1" OrderDate="2026-01-02">
      <Items>
        <Item PartNumber="GSK-7"><Quantity>3</Quantity><USPrice>0.10</USPrice></Item>
        <Item PartNumber="WXJ-1"><Quantity>2</Quantity><USPrice>9.95</USPrice></Item>
      </Items>
    </PurchaseOrder>
  expect:
    queues:
      ImportantPOQ:
        - xpath: /PurchaseOrder/@PurchaseOrderNumber = 1
    rows:
      purchase_order:
        - { order_number: 1, order_date: 2026-01-02, total: 20.20 }
      purchase_order_line: 2

- name: any other order goes to the other queue, also from a namespace
  route: orders
  input: <PurchaseOrder xmlns="urn:example"><Items><Item PartNumber="WXJ-10"/></Items></PurchaseOrder>
  expect:
    queues: { AllOtherPOsQ: 1 }

- name: a bad order in a batch is parked alone
  route: orders
  input: |
    <PurchaseOrders>
      <PurchaseOrder><Items><Item PartNumber="A"><Quantity>two</Quantity></Item></Items></PurchaseOrder>
      <PurchaseOrder><Items><Item PartNumber="B"><Quantity>2</Quantity></Item></Items></PurchaseOrder>
    </PurchaseOrders>
  expect:
    queues: { AllOtherPOsQ: 1 }
    parkedParts: [is not a number]

- name: a total that contradicts the lines is parked
  route: orders
  input: |
    <cXML><Request><OrderRequest>
      <OrderRequestHeader orderID="1" type="new"><Total><Money currency="USD">30.00</Money></Total></OrderRequestHeader>
      <ItemOut quantity="2"><ItemDetail><UnitPrice><Money currency="USD">9.95</Money></UnitPrice></ItemDetail></ItemOut>
    </OrderRequest></Request></cXML>
  expect:
    state: parked
    reason: states the total 30.00, but the lines add up to 19.90

- name: what is not an order is parked
  route: orders
  input: <Invoice/>
  expect:
    state: parked
    reason: not a PurchaseOrder
