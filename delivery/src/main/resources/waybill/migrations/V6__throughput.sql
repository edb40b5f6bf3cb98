-- How many messages each route has taken in and parked, in the slot of time that starts then. Retention leaves it alone.
create table waybill_throughput (
  at      bigint not null,
  route   text not null,
  handled bigint not null,
  parked  bigint not null,
  primary key (at, route)
) ${clustered};

-- The past, by quarters of an hour. A message that was parked and then mended is known by the event of its retry.
insert into waybill_throughput
select received_at - received_at % 900000, route, count(*),
       count(case when state in ('parked', 'discarded') or mended.message_id is not null then 1 end)
from waybill_message
left join (select distinct message_id from waybill_event
           where action like '%retried' and (detail like 'attempt % was parked%' or detail like 'attempt % was discarded%')) mended
  on mended.message_id = id
group by 1, 2;
