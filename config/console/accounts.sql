-- The console's page Accounts: a row for each period of an account that is loaded.
select account,
       -- A file that names no currency has that of its account, if the account has only one.
       coalesce(currency,
                case when account is not null
                      and min(currency) over (partition by account) = max(currency) over (partition by account)
                     then min(currency) over (partition by account) end) as currency,
       first_date, last_date, opening, closing, message_id
from bank_statement
