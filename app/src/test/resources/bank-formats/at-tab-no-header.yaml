files: ["at*.csv"]
decimalMark: comma
skipRows: [A null transaction]
columns:
  receiptDate: {type: date, position: 1, required: true}
  memberName: {type: text, position: 2}
  checkNumber: {type: text, absent: true}
  checkDate: {type: date, position: 3}
  paymentType: {type: text, constant: BANK}
  depositAmount: {type: amount, position: 4}
  paymentAmount: {type: amount, position: 5}
  comments: {type: text, absent: true}
