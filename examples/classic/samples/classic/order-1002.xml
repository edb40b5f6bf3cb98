<?xml version="1.0" encoding="UTF-8"?>
<PurchaseOrder PurchaseOrderNumber="1002" OrderDate="2026-01-03">
  <Address Type="Shipping"><Name>Café Dépôt</Name><Street>4 Mill Lane</Street><City>Perth</City></Address>
  <Items>
    <Item PartNumber="PMP-2"><ProductName>Pump</ProductName><Quantity>1</Quantity><USPrice>148.95</USPrice></Item>
  </Items>
</PurchaseOrder>
