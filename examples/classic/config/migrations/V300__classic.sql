create table classic_order (
  order_number text primary key,
  items        integer not null
);
