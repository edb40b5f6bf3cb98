-- The keys of the rows that one message wrote to one table for one day, by which a later message's repeats are known.
create table waybill_row_keys (
  id         ${serial},
  table_name text not null,
  day        bigint not null,
  message_id bigint not null,
  -- The message that came in, of which this one may be a part.
  root_id    bigint not null,
  -- The outbox target, if the table is in another database.
  target     text,
  row_keys   ${blob} not null
);
create index waybill_row_keys_day on waybill_row_keys (table_name, day);
create index waybill_row_keys_message on waybill_row_keys (message_id);
create index waybill_row_keys_root on waybill_row_keys (root_id) where root_id <> message_id;
