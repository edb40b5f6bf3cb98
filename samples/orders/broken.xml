<?xml version="1.0" encoding="UTF-8"?>
<PurchaseOrder PurchaseOrderNumber="1005" OrderDate="2026-01-06">
  <Items>
    <Item PartNumber="WXJ-1"><ProductName>Valve</ProductName><Quantity>1</Quantity><USPrice>9.95</Item>
  </Items>
</PurchaseOrder>
