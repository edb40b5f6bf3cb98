# Each column of the table, and the column of config/formats/ledger.yaml that fills it.
- table: ledger
  columns:
    rcv_dt: receiptDate
    mbr_nm: memberName
    chk_nbr: checkNumber
    chk_dt: checkDate
    pymt_typ: paymentType
    dpst_amt: depositAmount
    pymt_amt: paymentAmount
    comments: comments
  # A file with rows that an earlier one has loaded is parked, for "waybill retry ID --new-rows" or "--all-rows".
  repeats: {day: rcv_dt}
  # The rows of a large file go in while it is read, and are taken back if it is parked. Remove this line if another program
  # acts on each new row of the table.
  loadWhileReading: true
