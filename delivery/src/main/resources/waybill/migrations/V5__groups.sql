-- What an aggregate or a resequence holds of a message. It counts as open work of that message.
create table waybill_member (
  id         ${serial},
  step       text not null,
  group_key  text not null,
  message_id bigint not null,
  joined_at  bigint not null,
  -- The message that it went into.
  output_id  bigint,
  state      text not null,
  is_text    integer not null,
  body       ${blob} not null
);
create index waybill_member_open on waybill_member (step, id) where output_id is null;
create index waybill_member_message on waybill_member (message_id);
create index waybill_member_output on waybill_member (output_id) where output_id is not null;

-- The messages that were made of members, until they are finished.
create table waybill_group (
  output_id ${id} primary key
);
