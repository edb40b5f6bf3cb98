dateOrder: day-first
columns:
  receiptDate: {type: date, from: Date de l'opération, required: true}
  memberName: {type: text, from: Libellé}
  checkNumber: {type: text, absent: true}
  checkDate: {type: date, absent: true}
  paymentType: {type: text, absent: true}
  depositAmount: {type: amount, from: Montant de l'opération, side: positive}
  paymentAmount: {type: amount, from: Montant de l'opération, side: negative}
  comments: {type: text, from: Détail de l'écriture}
