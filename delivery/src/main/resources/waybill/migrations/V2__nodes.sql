-- One life of a process that shares the database with others. A node that was taken for dead comes back under a new id.
create table waybill_node (
  id       text primary key,
  -- The name of its connections, by which the others end them.
  sessions text not null,
  -- On the database's clock.
  seen_at  bigint not null,
  dead     integer not null,
  report   text not null
);

-- Work that one node has to itself: a file, the outbox of a target, a schedule.
create table waybill_claim (
  scope text not null,
  item  text not null,
  node  text not null references waybill_node on delete cascade,
  primary key (scope, item)
);
