<?xml version="1.0" encoding="UTF-8"?>
<PurchaseOrder PurchaseOrderNumber="1001" OrderDate="2026-01-02">
  <Address Type="Shipping"><Name>North Depot</Name><Street>1 Quay Road</Street><City>Leith</City></Address>
  <Items>
    <Item PartNumber="GSK-7"><ProductName>Gasket</ProductName><Quantity>3</Quantity><USPrice>0.10</USPrice></Item>
    <Item PartNumber="WXJ-1"><ProductName>Valve</ProductName><Quantity>2</Quantity><USPrice>9.95</USPrice></Item>
  </Items>
</PurchaseOrder>
