- name: an 850 is booked and answered with an 855
  route: order-response
  input: |
    ISA*00*          *00*          *ZZ*EXAMPLESHOP    *ZZ*EXAMPLESUPPLY  *260102*0900*U*00401*000000041*0*P*>~
    GS*PO*EXAMPLESHOP*EXAMPLESUPPLY*20260102*0900*41*X*004010~
    ST*850*0001~
    BEG*00*SA*4711**20260102~
    PO1*1*2*EA*9.95*PE*VP*WXJ-1~
    CTT*1~
    SE*5*0001~
    GE*1*41~
    IEA*1*000000041~
  expect:
    queues: { AnsweredPOsQ: 1 }
    rows:
      purchase_order:
        - { order_number: 4711, total: 19.90 }
      purchase_order_line: 1
    sends:
      folder:acknowledgements: 1
      folder:order-responses:
        - contains: "BAK*00*AD*4711*20260102~"

- name: a cancellation gets no 855
  route: order-response
  input: |
    ISA*00*          *00*          *ZZ*EXAMPLESHOP    *ZZ*EXAMPLESUPPLY  *260102*0900*U*00401*000000041*0*P*>~
    GS*PO*EXAMPLESHOP*EXAMPLESUPPLY*20260102*0900*41*X*004010~
    ST*850*0001~
    BEG*01*SA*4711**20260102~
    SE*3*0001~
    GE*1*41~
    IEA*1*000000041~
  expect:
    parkedParts: [not a new order]
    sends: { "folder:acknowledgements": 1 }
