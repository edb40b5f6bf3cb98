-- The tables of the shipped routes. To change them, add V2__what_it_does.sql: a file that has run must stay as it is.

create table purchase_order (
  id           ${id} primary key,
  message_id   bigint not null,
  order_number text,
  order_date   date,
  currency     text,
  total        numeric
);

create table purchase_order_line (
  order_id     bigint not null,
  line_number  integer not null,
  message_id   bigint not null,
  part_number  text,
  product_name text,
  quantity     numeric,
  unit_price   numeric,
  primary key (order_id, line_number)
) ${clustered};

create table ledger (
  id         ${serial},
  message_id bigint not null,
  rcv_dt     date,
  mbr_nm     text,
  chk_nbr    text,
  chk_dt     date,
  pymt_typ   text,
  dpst_amt   numeric,
  pymt_amt   numeric,
  comments   text
);
