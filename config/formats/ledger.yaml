# A ledger file: these columns in this order, or in any order under a header.
#
#   02/22/09,Person1,1432,02/22/09,Offertery,$50.00,$0.00,comments
#
# The encoding and the separator are detected, as are workbooks, XML and JSON. docs/table-files.md lists every key.
# For a bank's export, draft a further format: waybill preview FILE --draft ledger/mybank

statementsBelongIn: inbox/statements/  # named in the reason when a file fits no format

dateOrder: month-first      # 01/02/09 is 2 January, unless the file proves to be day first
dottedDateOrder: day-first  # 01.02.09 is 1 February
twoDigitYearsFrom: 1970     # 70 is 1970, 69 is 2069
decimalMark: point          # 1,234 is over a thousand, unless the file proves a decimal comma

# Cells are trimmed, and an empty one is null. Header names match in any case and spacing.
columns:
  receiptDate:   {type: date, required: true, aliases: [Date, Received, Date Received, rcv_dt]}
  memberName:    {type: text, aliases: [Member, Name, mbr_nm]}
  checkNumber:   {type: text, aliases: [Check, Check No, Cheque Number, chk_nbr]}  # text keeps leading zeros
  checkDate:     {type: date, aliases: [Cheque Date, chk_dt]}
  paymentType:   {type: text, case: upper, aliases: [Type, pymt_typ]}
  depositAmount: {type: amount, aliases: [Deposit, dpst_amt]}
  paymentAmount: {type: amount, aliases: [Payment, pymt_amt]}
  comments:      {type: text, aliases: [Comment, Memo, Notes]}

# These rows are counted, but not loaded.
filterOut:
  - {column: depositAmount, below: 0}
  - {column: paymentAmount, below: 0}
