# The columns of a bank's own CSV or workbook. Most need no format: the route works out their reading, or asks.
# An answer is kept as statements/NAME.yaml, with these columns. See docs/bank-exports.md.
#
# To write one by hand, start from a draft: waybill preview FILE --draft statements/mybank

columns:
  bookingDate:  {type: date}
  startedDate:  {type: date}    # a row with this date and no booking date is not booked yet
  valueDate:    {type: date}
  amount:       {type: amount}  # money in is positive
  fee:          {type: amount}  # charged on top of the amount
  balance:      {type: decimal} # after the entry; a debt is negative
  currency:     {type: text}    # a code or a sign, also within other text
  account:      {type: text}
  counterparty: {type: text}
  description:  {type: text}
  details:      {type: text}    # follows the description
  reference:    {type: text}
  bankId:       {type: text}    # the same in every download; never a row number
  state:        {type: text}    # pending, reverted and the like are left out
