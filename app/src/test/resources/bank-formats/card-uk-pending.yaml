filterOut: [{column: receiptDate, is: Pending}]
columns:
  receiptDate: {type: date, from: Date Processed, required: true}
  memberName: {type: text, from: Description}
  checkNumber: {type: text, absent: true}
  checkDate: {type: date, absent: true}
  paymentType: {type: text, absent: true}
  depositAmount: {type: amount, from: Amount, sign: {position: 4, positive: CR, negative: ""}, side: positive}
  paymentAmount: {type: amount, from: Amount, sign: {position: 4, positive: CR, negative: ""}, side: negative}
  comments: {type: text, absent: true}
