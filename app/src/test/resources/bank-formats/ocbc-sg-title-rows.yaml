dateOrder: day-first
columns:
  receiptDate: {type: date, from: Transaction date, required: true}
  memberName: {type: text, absent: true}
  checkNumber: {type: text, absent: true}
  checkDate: {type: date, from: Value date}
  paymentType: {type: text, absent: true}
  depositAmount: {type: amount, from: Deposits (SGD)}
  paymentAmount: {type: amount, from: Withdrawals (SGD)}
  comments: {type: text, from: Description, continues: true}
