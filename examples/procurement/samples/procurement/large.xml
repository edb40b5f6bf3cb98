<PurchaseOrder PurchaseOrderNumber="7003" OrderDate="2026-01-05">
  <Items>
    <Item PartNumber="PMP-40"><ProductName>Pump</ProductName><Quantity>3</Quantity><USPrice>1250.00</USPrice></Item>
  </Items>
</PurchaseOrder>
