# Each column of the tables, and the field of the step "bank:" that fills it. docs/statements.md lists the fields.
- table: statement_entry
  recordType: entry
  # The sums on record are kept apart by this column.
  currency: currency
  balances: [balance]
  columns:
    account: account
    booking_date: bookingDate
    value_date: valueDate
    amount: amount
    currency: currency
    counterparty: counterparty
    description: description
    reference: reference
    balance: balance
    bank_id: bankId
    format: format
  # An entry that an earlier file has loaded is skipped. In doubt the file is parked, for "waybill retry ID --new-rows".
  repeats:
    day: booking_date
    values: [amount]
    account: account
    currency: currency
    format: format
    id: bank_id
    balance: balance
    text: [counterparty, description]

- table: bank_statement
  recordType: statement
  balances: [opening, closing]
  columns:
    account: account
    currency: currency
    opening: opening
    closing: closing
    balanced: balanced
    first_date: firstDate
    last_date: lastDate
    entries: entries
    format: format
  # A statement that is sent again adds no row. Only its entries can park a file.
  repeats:
    day: last_date
    values: [opening, closing, first_date, entries]
    account: account
    currency: currency
    balance: closing
    inDoubt: load
