<PurchaseOrder PurchaseOrderNumber="7001" OrderDate="2026-01-05">
  <Items>
    <Item PartNumber="GSK-7"><ProductName>Gasket</ProductName><Quantity>10</Quantity><USPrice>0.10</USPrice></Item>
  </Items>
</PurchaseOrder>
