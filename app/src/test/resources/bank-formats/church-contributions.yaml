dateOrder: month-first
columns:
  receiptDate: {type: date, from: ReceivedDate, required: true}
  memberName: {type: text, from: IndividualID}
  checkNumber: {type: text, from: CheckNumber}
  checkDate: {type: date, absent: true}
  paymentType: {type: text, from: ContributionTypeName, case: upper}
  depositAmount: {type: amount, from: Amount}
  paymentAmount: {type: amount, absent: true}
  comments: {type: text, from: Memo}
