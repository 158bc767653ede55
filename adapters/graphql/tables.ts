import type { DescribeContext } from '../../src/data/contract.js';
import { foldName, singular } from '../../src/schema/labels.js';
import { own } from '../../src/schema/paths.js';
import { listingOf, type Listing } from './listing.js';
import type { Dialect, Table } from './model.js';
import { isLeaf, needsArguments, pickField, type Field, type NamedType, type TypeSystem } from './types.js';
import { propertyFor } from './values.js';

function best<T>(items: readonly T[], score: (item: T) => number): T | undefined {
  return items.toSorted((a, b) => score(b) - score(a))[0];
}

function usableFields(type: NamedType, dialect: Dialect): Field[] {
  return [...type.fields.values()].filter(
    (field) => !dialect.ignores?.(field) && !(dialect.opaqueIds && field.type.name === 'ID'),
  );
}

/** Prefers the field that lists the whole table to functions that list a part of it. */
function rankListing({ field, node, filter, sort, hasPageInfo }: Listing): number {
  const stem = (name: string): string => singular(foldName(name));
  const named = stem(field.name.replace(/^all(?=[A-Z])|(Collection|Connection|List)$/g, '')) === stem(node.name);
  return (named ? 8 : 0) + (sort ? 4 : 0) + (filter ? 2 : 0) + (hasPageInfo ? 1 : 0);
}

/** Prefers the primary key to other unique columns. PostGraphile lists it first, if nothing else gives it away. */
function rankLookup({ name, args }: Field): number {
  if (/by_?pk$/i.test(name)) return 3;
  if (args.size === 1 && (args.has('id') || args.has('rowId'))) return 2;
  return /By[A-Z]/.test(name) ? 0 : 1;
}

function keyOf(type: NamedType, leaves: Map<string, Field>, lookups: Field[]): Pick<Table, 'key' | 'guessedKey'> {
  const lookup = best(lookups, rankLookup);
  const named = pickField(leaves, 'id', 'rowId', `${singular(type.name)}Id`);
  // Beside a column called `id`, a lookup such as `userByEmail` is by some other unique column.
  const passedOver = lookup && rankLookup(lookup) === 0 && named?.name === 'id';
  if (lookup && !passedOver) return { key: [...lookup.args.keys()], guessedKey: false };
  return { key: named ? [named.name] : [], guessedKey: true };
}

/** The object types that have a key and can be reached from the root, without their relations yet. */
export function findTables(types: TypeSystem, dialect: Dialect, { given, warn }: DescribeContext): Map<string, Table> {
  const roots = usableFields(types.query, dialect);
  const listings = roots.flatMap((field) => listingOf(field) ?? []);
  const tables = new Map<string, Table>();
  const seen = new Set([types.query]);

  function visit(field: Field): void {
    const type = listingOf(field)?.node ?? field.type;
    if (type.kind !== 'OBJECT' || seen.has(type)) return;
    seen.add(type);
    const fields = usableFields(type, dialect);
    const leaves = new Map(fields.filter((f) => isLeaf(f.type) && !needsArguments(f)).map((f) => [f.name, f]));
    const lookups = roots.filter(({ type: result, list, args }) => {
      const byColumns = [...args.values()].every((arg) => arg.required && leaves.get(arg.name)?.type === arg.type);
      return result === type && !list && args.size > 0 && byColumns;
    });
    const list = best(
      listings.filter(({ node }) => node === type),
      rankListing,
    );
    const declared = own(given, type.name)?.key;
    let { key, guessedKey } = declared ? { key: declared, guessedKey: false } : keyOf(type, leaves, lookups);
    // pg_graphql can filter by its global identifier, which so stands in for a key that the schema does not reveal.
    const globalId = type.fields.get('nodeId');
    if (!key.length && globalId && list?.filter?.type.fields.has('nodeId')) {
      [key, guessedKey] = [['nodeId'], false];
      leaves.set('nodeId', globalId);
    }
    if (key.length) {
      tables.set(type.name, { type, key, guessedKey, columns: leaves, links: new Map(), list, lookups });
      fields.forEach(visit);
    } else if (list) warn(`${type.name} was skipped, because it has no known key. Give its "key" in the schema.`);
  }
  roots.forEach(visit);
  return new Map([...tables].map(([name, table]) => [name, withFields(table, tables, dialect, warn)]));
}

function withFields(table: Table, tables: Map<string, Table>, dialect: Dialect, warn: (text: string) => void): Table {
  const usable = usableFields(table.type, dialect);
  const columns = new Map<string, Field>();
  for (const field of table.type.fields.values()) {
    if (!usable.includes(field) && !table.columns.has(field.name)) continue;
    const listing = listingOf(field);
    if (!needsArguments(field) && tables.has((listing?.node ?? field.type).name)) continue;
    if (!needsArguments(field) && !listing?.hasPageInfo && propertyFor(field)) columns.set(field.name, field);
    else {
      const reason = needsArguments(field)
        ? 'it needs arguments'
        : `${field.type.name} is no entity and no plain value`;
      warn(`${table.type.name}.${field.name} was skipped, because ${reason}.`);
    }
  }
  return { ...table, columns };
}
