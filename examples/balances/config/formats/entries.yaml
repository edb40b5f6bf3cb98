dateOrder: month-first
columns:
  account: { required: true }
  day: { type: date, required: true, aliases: [Date] }
  credit: { type: amount }
  debit: { type: amount }
