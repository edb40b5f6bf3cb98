<?xml version="1.0" encoding="UTF-8"?>
<PurchaseOrders>
  <PurchaseOrder PurchaseOrderNumber="1003" OrderDate="2026-01-05">
    <Address Type="Shipping"><Name>South Depot</Name><Street>9 Dock Street</Street><City>Ayr</City></Address>
    <Items>
      <Item PartNumber="WXJ-1"><ProductName>Valve</ProductName><Quantity>10</Quantity><USPrice>9.50</USPrice></Item>
    </Items>
  </PurchaseOrder>
  <PurchaseOrder PurchaseOrderNumber="1004" OrderDate="2026-01-05">
    <Address Type="Shipping"><Name>West Depot</Name><Street>2 Ferry Brae</Street><City>Oban</City></Address>
    <Items>
      <Item PartNumber="HSE-4"><ProductName>Hose</ProductName><Quantity>2.5</Quantity><USPrice>4.20</USPrice></Item>
    </Items>
  </PurchaseOrder>
</PurchaseOrders>
