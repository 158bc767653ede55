// GraphQL does not say which columns join two types, so they are told from the names that the products generate.
import { foldName, singular } from '../../src/schema/labels.js';
import { own } from '../../src/schema/paths.js';
import type { SchemaOverlay } from '../../src/schema/types.js';
import { listingOf } from './listing.js';
import { sameNames, type Dialect, type Link, type Table } from './model.js';
import { needsArguments, pickField, type Field } from './types.js';

const BY_COLUMNS = /^(.+?)By([A-Z].*?)(List|Connection)?$/;

/** The holder's columns of these names, if they can hold the other table's key. */
function holding(holder: Table, names: readonly string[] | undefined, { key, columns }: Table): string[] | undefined {
  const found = names?.map((name) => pickField(holder.columns, name));
  const fits = found?.length === key.length && found.every((f, i) => f && f.type === columns.get(key[i]!)?.type);
  return fits ? found.map((field) => field!.name) : undefined;
}

function spelledOut(field: Field): string[] | undefined {
  return BY_COLUMNS.exec(field.name)?.[2]!.split(/And(?=[A-Z])/);
}

/** Columns such as `author_id` or `authorCode`, for a reference called `author`. */
function namedAfter(stem: string, holder: Table, target: Table): string[] | undefined {
  const guesses = [[`${stem}Id`], target.key.map((part) => stem + part)];
  return guesses.map((names) => holding(holder, names, target)).find(Boolean);
}

function forwardKey(table: Table, field: Field, target: Table, isOnly: boolean): string[] | undefined {
  const spelled = spelledOut(field);
  const found = spelled
    ? holding(table, spelled, target)
    : (namedAfter(field.name, table, target) ?? (isOnly ? holding(table, target.key, target) : undefined));
  // Of two tables that share a key, the one that the column is named after is the parent.
  const shared = found && sameNames(found, table.key);
  return !shared || foldName(found[0]!).startsWith(singular(foldName(target.type.name))) ? found : undefined;
}

function backwardKey(
  table: Table,
  field: Field,
  child: Table,
  references: readonly Link[],
): readonly string[] | undefined {
  const spelled = spelledOut(field);
  if (spelled) return holding(child, spelled, table);
  const back = references.filter((link) => link.target === table && link.foreignKey && !link.listing && !link.inverse);
  return back.length === 1 ? back[0]!.foreignKey : namedAfter(singular(table.type.name), child, table);
}

function relationFields(
  table: Table,
  tables: ReadonlyMap<string, Table>,
  dialect: Dialect,
  given?: SchemaOverlay,
): Link[] {
  const { fields } = table.type;
  const links = [...fields.values()].flatMap((field): Link[] => {
    const listing = listingOf(field);
    const target = tables.get((listing?.node ?? field.type).name);
    // PostGraphile can offer each collection twice.
    const isTwin = field.name.endsWith('List') && fields.has(field.name.slice(0, -4));
    return target && !isTwin && !needsArguments(field) && !dialect.ignores?.(field) ? [{ field, target, listing }] : [];
  });
  return links.map((link) => {
    const { foreignKey, inverse } = own(own(given, table.type.name)?.properties, link.field.name) ?? {};
    if (foreignKey || link.listing) return { ...link, foreignKey, inverse };
    const isOnly = links.filter(({ target, listing }) => target === link.target && !listing).length === 1;
    return { ...link, foreignKey: forwardKey(table, link.field, link.target, isOnly) };
  });
}

/** A collection of rows that only pair two keys becomes a collection of what they lead to. */
function acrossLinkTable(link: Link, references: readonly Link[]): Link {
  const { target: pairs, foreignKey, listing } = link;
  if (!listing || !foreignKey || !sameNames(pairs.key, [...pairs.columns.keys()])) return link;
  const rest = pairs.key.filter((name) => !foreignKey.includes(name));
  const onward = references.find((other) => !other.listing && other.foreignKey && sameNames(other.foreignKey, rest));
  if (!onward) return link;
  const through = { entity: pairs.type.name, foreignKey: [...foreignKey], targetKey: [...onward.foreignKey!] };
  return { field: link.field, listing, onward: onward.field, target: onward.target, through };
}

function readableName({ field, listing, foreignKey, inverse, onward, target }: Link): string {
  if (onward && target.list) return target.list.field.name.replace(/^all([A-Z])/, (_, a: string) => a.toLowerCase());
  const base = foreignKey && BY_COLUMNS.exec(field.name)?.[1];
  if (!base) return listing ? field.name.replace(/(?<=.)List$/, '') : field.name;
  const role = !listing && !inverse && foreignKey.length === 1 && /^(.+?)(Id|_id)$/.exec(foreignKey[0]!)?.[1];
  return role || base;
}

/** Fills in every table's `links`. */
export function linkTables(tables: ReadonlyMap<string, Table>, dialect: Dialect, given?: SchemaOverlay): void {
  const found = new Map([...tables.values()].map((table) => [table, relationFields(table, tables, dialect, given)]));
  for (const [table, candidates] of found) {
    const links = candidates.map((link) => {
      if (link.foreignKey) return link;
      const references = found.get(link.target)!;
      const siblings = candidates.filter((other) => other.target === link.target && !other.foreignKey);
      // Among several ways to one type, some are functions or use other columns, and only a name can tell which.
      const stem = (name: string): string => singular(foldName(name.replace(/(List|Collection)$/, '')));
      const isPlain = (link.listing && siblings.length === 1) || stem(link.field.name) === stem(link.target.type.name);
      const sharesKey =
        !link.listing &&
        references.some((back) => back.target === table && sameNames(back.foreignKey ?? [], link.target.key));
      if (!isPlain && !sharesKey && !spelledOut(link.field)) return link;
      const foreignKey = backwardKey(table, link.field, link.target, references);
      return acrossLinkTable({ ...link, foreignKey, inverse: foreignKey && !link.listing }, references);
    });
    const names = links.map((link) =>
      own(own(given, table.type.name)?.properties, link.field.name) ? link.field.name : readableName(link),
    );
    for (const [index, link] of links.entries()) {
      const name = names[index]!;
      const isFree = names.indexOf(name) === names.lastIndexOf(name) && !table.type.fields.has(name);
      table.links.set(isFree ? name : link.field.name, link);
    }
  }
}
