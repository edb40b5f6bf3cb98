# A case runs one leg of the flow. The header WaybillReply stands for the answer that the leg starts with.
- name: a new order asks the inventory
  route: procurement
  input: |
    <PurchaseOrder PurchaseOrderNumber="1"><Items>
      <Item PartNumber="A"><Quantity>2</Quantity><USPrice>500.00</USPrice></Item>
    </Items></PurchaseOrder>
  expect:
    state: waiting
    sends:
      call:inventory: [{ body: '{"parts":["A"]}' }]

- name: an order without prices is parked
  route: procurement
  input: <PurchaseOrder PurchaseOrderNumber="1"><Items><Item PartNumber="A"/></Items></PurchaseOrder>
  expect: { reason: a price on each line }

- name: what is in stock is not bought
  route: procurement-stock
  headers: { WaybillReply: '{"stock": {"A": 2}}' }
  input: <PurchaseOrder><Items><Item PartNumber="A"><Quantity>2</Quantity></Item></Items></PurchaseOrder>
  expect:
    queues: { FromStock: 1 }
    sends: {}

- name: what is short needs a vendor
  route: procurement-stock
  headers: { WaybillReply: '{"stock": {"A": 1}}' }
  input: <PurchaseOrder><Items><Item PartNumber="A"><Quantity>2</Quantity></Item></Items></PurchaseOrder>
  expect:
    state: waiting
    sends:
      call:vendors: [{ xpath: "/*:FindVendor/*:Part = 'A'" }]

- name: an order at the limit goes straight to the vendor
  route: procurement-vendor
  headers: { number: 1, WaybillReply: '<Vendor Id="V-17"/>' }
  input: |
    <PurchaseOrder PurchaseOrderNumber="1" Total="1000.00"><Items>
      <Item PartNumber='=3" pipe'><Quantity>2</Quantity><USPrice>500.00</USPrice></Item>
    </Items></PurchaseOrder>
  expect:
    state: waiting
    sends:
      remote:vendor-files: [{ contains: '"1","V-17","''=3"" pipe",2,500.00' }]

- name: an order above the limit is mailed to the manager
  route: procurement-vendor
  headers: { number: 1, total: 1000.01, WaybillReply: '<Vendor Id="V-17"/>' }
  input: <PurchaseOrder PurchaseOrderNumber="1" Total="1000.01"/>
  expect:
    state: waiting
    sends:
      mail:office: [{ contains: Order 1 comes to 1000.01 }]

- name: an acknowledgement without a ship date is parked
  route: procurement-acknowledgements
  fileName: 1.xml
  input: <Acknowledgement PurchaseOrderNumber="1"/>
  expect: { reason: with a ShipDate }

- name: an acknowledged order is paid
  route: procurement-pay
  headers: { WaybillDecidedBy: admin, WaybillReply: '<Acknowledgement ShipDate="2026-02-01"/>' }
  input: <PurchaseOrder PurchaseOrderNumber="1" Total="1000.01" Vendor="V-17"/>
  expect:
    sends:
      call:payments:
        - xpath: /*:Payment[@Amount = '1000.01' and @ShipDate = '2026-02-01' and @ApprovedBy = 'admin']
