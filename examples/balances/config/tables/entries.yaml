- table: account_entry
  columns:
    account: account
    day: day
    credit: credit
    debit: debit
