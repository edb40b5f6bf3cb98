files: ["ing*.csv"]
extraCells: ignore
columns:
  receiptDate: {type: date, position: 1, required: true}
  memberName: {type: text, position: 2}
  checkNumber: {type: text, absent: true}
  checkDate: {type: date, absent: true}
  paymentType: {type: text, position: 5}
  depositAmount: {type: amount, position: 7, sign: {position: 6, positive: Bij, negative: Af}, side: positive}
  paymentAmount: {type: amount, position: 7, sign: {position: 6, positive: Bij, negative: Af}, side: negative}
  comments: {type: text, position: 8}
