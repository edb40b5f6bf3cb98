- name: an X12 order with a price per hundred is booked and acknowledged
  route: orders
  input: |
    ISA*00*          *00*          *ZZ*EXAMPLESHOP    *ZZ*EXAMPLESUPPLY  *260102*0900*U*00401*000000041*0*P*>~
    GS*PO*EXAMPLESHOP*EXAMPLESUPPLY*20260102*0900*41*X*004010~
    ST*850*0001~
    BEG*00*SA*4711**20260102~
    PO1*1*2*EA*9.95*PE*BP*100*VP*WXJ-1~
    PO1*2*500*EA*10*HP*VP*GSK-7~
    CTT*2*502~
    AMT*TT*69.90~
    SE*7*0001~
    GE*1*41~
    IEA*1*000000041~
  expect:
    queues: { ImportantPOQ: 1 }
    rows:
      purchase_order:
        - { order_number: 4711, order_date: 2026-01-02, total: 69.90 }
      purchase_order_line: 2
    sends: { "folder:acknowledgements": 1 }

- name: an EDIFACT order with decimal commas is booked and acknowledged
  route: orders
  input: |
    UNA:+,? '
    UNB+UNOC:3+EXAMPLESHOP+EXAMPLESUPPLY+260102:0900+42'
    UNH+1+ORDERS:D:96A:UN'
    BGM+220+4712+9'
    DTM+137:20260102:102'
    CUX+2:EUR:9'
    LIN+1'
    PIA+5+GSK-7:SA'
    QTY+21:3'
    PRI+AAA:0,10'
    UNS+S'
    CNT+2:1'
    UNT+11+1'
    UNZ+1+42'
  expect:
    queues: { AllOtherPOsQ: 1 }
    rows:
      purchase_order:
        - { order_number: 4712, currency: EUR, total: 0.30 }
      purchase_order_line: 1
    sends: { "folder:acknowledgements": 1 }

- name: an X12 transaction that is no order is parked by its name
  route: orders
  input: |
    ISA*00*          *00*          *ZZ*EXAMPLESHOP    *ZZ*EXAMPLESUPPLY  *260102*0900*U*00401*000000041*0*P*>~
    GS*IN*EXAMPLESHOP*EXAMPLESUPPLY*20260102*0900*41*X*004010~
    ST*810*0001~
    BIG*20260102*1~
    SE*3*0001~
    GE*1*41~
    IEA*1*000000041~
  expect:
    parkedParts: [X12 810 (invoice)]
    sends: { "folder:acknowledgements": 1 }
