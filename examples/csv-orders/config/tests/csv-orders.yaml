- name: the rows of an order need not stand together
  route: csv-orders
  input: |
    Order,Buyer,Part,Quantity,Price
    1,North,A,1,1.00
    1,South,B,2,1.00
    2,North,C,3,1.00
    1,North,D,4,1.00
  expect:
    queues:
      orders.in:
        - xpath: /PurchaseOrder[@PurchaseOrderNumber = 1][Buyer/@Id = 'North']/string-join(Items/Item/@PartNumber) = 'AD'
        - xpath: /PurchaseOrder[@PurchaseOrderNumber = 1][Buyer/@Id = 'South']/string-join(Items/Item/@PartNumber) = 'B'
        - xpath: /PurchaseOrder[@PurchaseOrderNumber = 2]/string-join(Items/Item/@PartNumber) = 'C'

- name: a bad row parks the file, so that no order lacks a line
  route: csv-orders
  input: |
    Order,Buyer,Part,Quantity,Price
    1,North,A,1,1.00
    1,North,B,two,1.00
  expect:
    state: parked
    reason: line 3
