files: ["venmo*.csv"]
columns:
  receiptDate: {type: date, position: 3, required: true}
  memberName: {type: text, position: 8}
  checkNumber: {type: text, absent: true}
  checkDate: {type: date, absent: true}
  paymentType: {type: text, position: 4}
  depositAmount: {type: amount, position: 9, side: positive}
  paymentAmount: {type: amount, position: 9, side: negative}
  comments: {type: text, position: 6}
