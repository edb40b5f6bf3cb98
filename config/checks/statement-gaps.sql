-- Finds missing bank statements: days that no statement of an account covers, across which its balance has changed.
-- Amounts are rounded before they are compared, because SQLite holds them as doubles.
with known as (
  -- A file that names no currency has that of its account, if the account has only one.
  select id, message_id, account, first_date, last_date, round(opening, 4) as opening, round(closing, 4) as closing,
         coalesce(currency,
                  case when min(currency) over (partition by account) = max(currency) over (partition by account)
                       then min(currency) over (partition by account) end,
                  '') as currency
  from bank_statement
),
dated as (
  select * from known where account is not null and first_date is not null and last_date is not null
),
-- The first and the last day of each stretch without a statement. Statements that overlap leave none.
breaks as (
  select account, currency, covered_to, first_date as resumed_on
  from (select account, currency, first_date,
               max(last_date) over (partition by account, currency order by first_date, id
                                    rows between unbounded preceding and 1 preceding) as covered_to
        from dated) as ordered
  where first_date > covered_to
),
-- Several statements may end or begin on one day. The pair that continues no other is ranked first.
pairs as (
  select b.account, b.currency, b.covered_to, b.resumed_on, earlier.closing, later.opening, later.message_id,
         min(case when earlier.closing <> later.opening then 1 else 0 end)
           over (partition by b.account, b.currency, b.resumed_on) as all_differ,
         row_number() over (
           partition by b.account, b.currency, b.resumed_on
           order by (earlier.account, earlier.currency, earlier.last_date, earlier.closing) in
                      (select account, currency, first_date, opening from dated where opening <> closing),
                    (later.account, later.currency, later.first_date, later.opening) in
                      (select account, currency, last_date, closing from dated where opening <> closing),
                    earlier.id desc, later.id) as place
  from breaks b
  join dated earlier on earlier.account = b.account and earlier.currency = b.currency and earlier.last_date = b.covered_to
  join dated later on later.account = b.account and later.currency = b.currency and later.first_date = b.resumed_on
),
-- These may be the missing ones.
unplaced as (
  select * from known where account is null and opening <> closing
)
select 'A statement of account {account} is missing between {covered_to} and {resumed_on}: the balance goes from {closing} to'
       || ' {opening}, a difference of {difference}{unit}. Load the statement of those days.' as finding,
       message_id, account, covered_to, resumed_on, closing, opening, round(opening - closing, 4) as difference,
       case when currency = '' then '' else ' ' || currency end as unit
from pairs
where all_differ = 1 and place = 1
  and not (closing in (select opening from unplaced) and opening in (select closing from unplaced))
order by account, currency, resumed_on
