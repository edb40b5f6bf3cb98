-- The tables of the route "statements". Amounts are signed from the account holder's side: money in is positive.

create table statement_entry (
  id           ${serial},
  message_id   bigint not null,
  account      text,
  booking_date date not null,
  value_date   date,
  amount       numeric not null,
  currency     text,
  counterparty text,
  description  text,
  reference    text,
  balance      numeric,
  bank_id      text,
  format       text
);

create table bank_statement (
  id         ${serial},
  message_id bigint not null,
  account    text,
  currency   text,
  opening    numeric,
  closing    numeric,
  balanced   text not null,
  first_date date,
  last_date  date,
  entries    bigint,
  format     text
);
