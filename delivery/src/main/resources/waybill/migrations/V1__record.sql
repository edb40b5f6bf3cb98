-- Times are milliseconds since 1970, UTC.

create table waybill_sequence (
  name    text primary key,
  next_id bigint not null
);
-- Below 'retained', retention may have removed the record of a message.
insert into waybill_sequence values ('message', 1), ('retained', 1);

-- Kept narrow, so that a search can read all of it. The rest is in waybill_trace.
create table waybill_message (
  id          ${id} primary key,
  route       text not null,
  name        text not null,
  state       text not null,
  reason      text,
  parent_id   bigint,
  received_at bigint not null,
  finished_at bigint,
  attempts    integer not null,
  -- Outbox entries and staged chunks that are still to go. At zero, a pending message is delivered.
  open_work   integer not null,
  search_text text not null
);
create index waybill_message_state on waybill_message (state, route);
create index waybill_message_parent on waybill_message (parent_id) where parent_id is not null;

create table waybill_trace (
  message_id ${id} primary key,
  -- Names one hand-over by a source, so that the same one is known when it comes again after a crash.
  arrival    text unique,
  trace      text not null
);

-- What each route has delivered, by content or by the sender's key. A second message with one of these is a duplicate.
create table waybill_fingerprint (
  route       text not null,
  fingerprint text not null,
  message_id  bigint not null,
  primary key (route, fingerprint)
) ${clustered};

create table waybill_body (
  message_id bigint not null,
  role       text not null,
  seq        integer not null,
  content    ${blob} not null,
  primary key (message_id, role, seq)
);

create table waybill_outbox (
  id         ${serial},
  message_id bigint not null,
  target     text not null,
  -- Entries with one parcel go to their target together or not at all.
  parcel     text not null,
  headers    text not null,
  is_text    integer not null,
  -- The partner refused it, and it stays until its parked message is retried.
  refused    integer not null default 0,
  body       ${blob} not null
);
create index waybill_outbox_target on waybill_outbox (target, id) where refused = 0;

-- A message with too many effects for one transaction stages them here; they take effect once the load is committed.
create table waybill_load (
  id        text primary key,
  committed integer not null
);
create table waybill_chunk (
  id         ${serial},
  load_id    text not null,
  message_id bigint not null,
  phase      integer not null,
  content    ${blob} not null
);
create index waybill_chunk_load on waybill_chunk (load_id, phase, id, message_id);

create index waybill_chunk_message on waybill_chunk (message_id);

-- A message that is paused, or a reply that no message waits for yet. It goes on at due_at, which an answer sets to 0.
create table waybill_wait (
  message_id ${id} primary key,
  name       text not null,
  wait_key   text not null,
  is_reply   integer not null,
  asks       integer not null,
  open       integer not null,
  since      bigint not null,
  due_at     bigint,
  spec       text not null,
  answer     text
);
create index waybill_wait_key on waybill_wait (name, wait_key, is_reply, message_id);
create index waybill_wait_due on waybill_wait (due_at, message_id) where due_at is not null;
create index waybill_wait_question on waybill_wait (message_id) where asks = 1 and open = 1;

-- Waits that are over, by which a second or a late reply is told from an early one.
create table waybill_wait_end (
  message_id bigint not null,
  name       text not null,
  wait_key   text not null,
  answered   integer not null,
  primary key (message_id, name, wait_key)
);
create index waybill_wait_end_key on waybill_wait_end (name, wait_key, message_id);

create table waybill_mark (
  name  text primary key,
  value text not null
);

create table waybill_user (
  name    text primary key,
  granted text not null,
  hash    text not null
);
create table waybill_broker_account (
  name    text primary key,
  granted text not null,
  hash    text not null
);
create table waybill_token (
  id         text primary key,
  owner      text not null,
  label      text not null,
  digest     text not null unique,
  created_at bigint not null
);

-- A message_id of 0 marks a change to the bus itself.
create table waybill_event (
  id         ${serial},
  message_id bigint not null,
  at         bigint not null,
  actor      text not null,
  action     text not null,
  detail     text not null
);
create index waybill_event_message on waybill_event (message_id);
