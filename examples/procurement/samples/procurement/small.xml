<PurchaseOrder PurchaseOrderNumber="7002" OrderDate="2026-01-05">
  <Items>
    <Item PartNumber="WXJ-1"><ProductName>Valve</ProductName><Quantity>20</Quantity><USPrice>9.95</USPrice></Item>
  </Items>
</PurchaseOrder>
