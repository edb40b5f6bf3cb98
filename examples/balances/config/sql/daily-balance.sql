-- Each account's last balance before the day, plus its entries since then, so a day that was never run is not lost.
-- The sum is in whole cents, and a day that runs twice writes the same balance again.
insert into account_balance (account, day, balance)
select a.account, date(:#day),
       round((coalesce(round(last.balance * 100), 0)
        + coalesce((select sum(round(coalesce(e.credit, 0) * 100) - round(coalesce(e.debit, 0) * 100))
                    from account_entry e
                    where e.account = a.account and e.day <= date(:#day) and (last.day is null or e.day > last.day)), 0)
       ) / 100.0, 2)
from (select account from account_entry where day <= date(:#day)
      union select account from account_balance where day < date(:#day)) a
left join account_balance last
  on last.account = a.account
 and last.day = (select max(day) from account_balance where account = a.account and day < date(:#day))
where true
on conflict (account, day) do update set balance = excluded.balance
