- name: a good row loads, a negative one is filtered and a bad one is parked
  route: ledger
  input: |
    02/22/09,Person1,0087,02/22/09,offertery,"$1,234.56",$0.00,comments
    02/22/09,Person2,1433,02/22/09,Refund,-$15.00,$0.00,
    02/30/09,Person3,1434,02/22/09,Cash,$5.00,$0.00,
  expect:
    rows:
      ledger:
        - { rcv_dt: 2009-02-22, chk_nbr: "0087", pymt_typ: OFFERTERY, dpst_amt: 1234.56 }
    parkedParts: ["line 3: receiptDate"]
