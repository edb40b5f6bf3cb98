create table department (
  code text primary key,
  name text not null
);
insert into department values ('001', 'IT'), ('002', 'Finance'), ('003', 'Sales');

create table employee (
  id          ${serial},
  message_id  bigint not null,
  employee_id text not null,
  name        text,
  department  text,
  hired       date,
  salary      numeric
);
