-- Ten million rows, the same in every run, with an index for each order and filter but the text search.
begin;
create schema ledger;
create table ledger.entries (
  entry_id integer not null,
  name text not null,
  country text not null,
  amount numeric(12, 2) not null,
  booked date not null
);
insert into ledger.entries
select n,
  'Account ' || n::bigint * 7919 % 1000003,
  (array['Brazil', 'Canada', 'Egypt', 'France', 'Germany', 'India', 'Japan', 'Kenya', 'Mexico', 'Norway'])[1 + abs(hashint4(n) % 10)],
  n::bigint * 48271 % 100000007 / 100.0,
  date '2015-01-01' + n / 2500
from generate_series(0, 9999999) n;
alter table ledger.entries add primary key (entry_id);
create index on ledger.entries (amount desc, entry_id);
create index on ledger.entries (country, entry_id);
commit;
vacuum analyze ledger.entries;
