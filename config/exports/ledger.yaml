query: >-
  select id, rcv_dt as "receiptDate", mbr_nm as "memberName", chk_nbr as "checkNumber", chk_dt as "checkDate",
         pymt_typ as "paymentType", dpst_amt as "depositAmount", pymt_amt as "paymentAmount", comments
  from ledger
# Only the rows whose id is above the last one exported. Without this line, each run writes them all.
newRowsBy: id
format: csv
columns:
  receiptDate: {}
  memberName: {}
  checkNumber: {}
  checkDate: {}
  paymentType: {}
  depositAmount: { decimals: 2 }
  paymentAmount: { decimals: 2 }
  comments: {}
