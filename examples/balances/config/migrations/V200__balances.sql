create table account_entry (
  id         ${serial},
  message_id bigint not null,
  account    text not null,
  day        date not null,
  credit     numeric check (credit = round(credit, 2)),
  debit      numeric check (debit = round(debit, 2))
);
create index account_entry_day on account_entry (account, day);

create table account_balance (
  account text not null,
  day     date not null,
  balance numeric not null,
  primary key (account, day)
);
