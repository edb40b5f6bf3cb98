files: ["us*.csv"]
dateOrder: month-first
columns:
  receiptDate: {type: date, position: 1, required: true}
  memberName: {type: text, position: 2}
  checkNumber: {type: text, position: 3}
  checkDate: {type: date, absent: true}
  paymentType: {type: text, absent: true}
  depositAmount: {type: amount, position: 5}
  paymentAmount: {type: amount, position: 4, negate: true}
  comments: {type: text, absent: true}
