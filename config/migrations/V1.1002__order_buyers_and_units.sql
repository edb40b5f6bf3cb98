-- Who sent an order and why, and more of what its lines say. They are null in orders that were stored before.

alter table purchase_order add column buyer text;
alter table purchase_order add column buyer_name text;
alter table purchase_order add column purpose text;
alter table purchase_order add column is_test integer;

alter table purchase_order_line add column unit text;
alter table purchase_order_line add column buyer_part_number text;
alter table purchase_order_line add column global_id text;
