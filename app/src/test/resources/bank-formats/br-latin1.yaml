dateOrder: month-first
filterOut: [{column: memberName, is: Saldo Anterior}]
columns:
  receiptDate: {type: date, from: Data, required: true}
  memberName: {type: text, from: Histórico}
  checkNumber: {type: text, from: Número do documento}
  checkDate: {type: date, absent: true}
  paymentType: {type: text, absent: true}
  depositAmount: {type: amount, from: Valor, side: positive}
  paymentAmount: {type: amount, from: Valor, side: negative}
  comments: {type: text, absent: true}
