-- What each message has delivered under a business key, by which the same thing is known in other bytes.
create table waybill_business_key (
  name         text not null,
  business_key text not null,
  message_id   bigint not null,
  content      text not null,
  primary key (name, business_key, message_id)
);
create index waybill_business_key_message on waybill_business_key (message_id);
