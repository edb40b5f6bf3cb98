columns:
  receiptDate: {type: date, from: Datum, required: true}
  memberName: {type: text, from: Naam tegenpartij}
  checkNumber: {type: text, from: Volgnr}
  checkDate: {type: date, absent: true}
  paymentType: {type: text, from: Code}
  depositAmount: {type: amount, from: Bedrag, side: positive}
  paymentAmount: {type: amount, from: Bedrag, side: negative}
  comments: {type: text, from: Omschrijving-1}
