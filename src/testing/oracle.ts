// What the answers must be, in plain array code that shares nothing with the query engine.
import type { Condition, Filter, Quantifier } from '../query/types.js';
import type { Property, Row, SortTerm } from '../schema/types.js';
import { contractRows, contractSchema } from './fixture.js';

type Rank = bigint | number | string;

const DECIMALS = 9;

export function rowsOf(entity: string): readonly Row[] {
  return contractRows[entity]!;
}

const RELATED: Record<string, (row: Row) => Row[]> = {
  'Makers.Gadgets': (maker) => rowsOf('Gadgets').filter((gadget) => gadget.MakerCode === maker.MakerCode),
  'Gadgets.Maker': (gadget) => rowsOf('Makers').filter((maker) => maker.MakerCode === gadget.MakerCode),
  'Gadgets.Parts': (gadget) => rowsOf('Parts').filter((part) => part.GadgetId === gadget.GadgetId),
  'Gadgets.Badges': (gadget) =>
    rowsOf('Badges').filter((badge) =>
      rowsOf('GadgetBadges').some((link) => link.GadgetId === gadget.GadgetId && link.BadgeId === badge.BadgeId),
    ),
  'Parts.Gadget': (part) => rowsOf('Gadgets').filter((gadget) => gadget.GadgetId === part.GadgetId),
};

export function relatedRows(entity: string, row: Row, name: string): Row[] {
  return RELATED[`${entity}.${name}`]!(row);
}

export function propertyOf(entity: string, path: string): Property {
  const [name, ...rest] = path.split('.');
  const property = contractSchema[entity]!.properties[name!]!;
  return rest.length ? propertyOf(property.entity!, rest.join('.')) : property;
}

export function valueOf(entity: string, row: Row, path: string): unknown {
  const [name, ...rest] = path.split('.');
  const { type, entity: target } = propertyOf(entity, name!);
  if (!target) return row[name!];
  const related = relatedRows(entity, row, name!);
  if (type === 'collection') return related;
  return related[0] ? valueOf(target, related[0], rest.join('.')) : null;
}

export function keyText(entity: string, row: Row): string {
  return JSON.stringify(contractSchema[entity]!.key.map((name) => row[name]));
}

/** A decimal as a whole number of billionths. */
export function scaled(decimal: string): bigint {
  const [whole, fraction = ''] = decimal.split('.');
  return BigInt(whole + fraction.padEnd(DECIMALS, '0').slice(0, DECIMALS));
}

/** Something that `<` and `===` compare as the values mean. */
export function rankOf({ type }: Property, value: unknown): Rank {
  const text = String(value);
  if (type === 'decimal' || type === 'bigint') return scaled(text);
  if (type === 'duration') {
    const amount = (pattern: RegExp): number => Number(pattern.exec(text)?.[1] ?? 0);
    return ((amount(/(\d+)D/) * 24 + amount(/(\d+)H/)) * 60 + amount(/T.*?(\d+)M/)) * 60 + amount(/([\d.]+)S/);
  }
  if (type !== 'datetime' && type !== 'time') return typeof value === 'string' ? value : Number(value);
  const whole = (type === 'time' ? `1970-01-01T${text}` : text).replace(/\.\d+/, '');
  const seconds = Date.parse(/T.*[Z+-]/.test(whole) ? whole : `${whole}Z`) / 1000;
  return Number.isNaN(seconds) ? text : scaled(`${seconds}${/\.\d+/.exec(text)?.[0] ?? ''}`);
}

function holds(property: Property, value: unknown, { op, value: given }: Condition): boolean {
  const equals = (other: unknown): boolean =>
    value === null || other === null ? value === other : rankOf(property, value) === rankOf(property, other);
  if (op === 'eq') return equals(given);
  if (op === 'ne') return !equals(given);
  if (op === 'in') return (given as unknown[]).some(equals);
  if (op === 'isEmpty') return value === null || value === '';
  if (value === null) return false;
  const [text, part] = [String(value).toLowerCase(), String(given).toLowerCase()];
  if (op === 'contains') return text.includes(part);
  if (op === 'startsWith') return text.startsWith(part);
  if (op === 'endsWith') return text.endsWith(part);
  const rank = rankOf(property, value);
  const [low, high] = (op === 'between' ? (given as unknown[]) : [given]).map((bound) => rankOf(property, bound));
  if (op === 'between') return rank >= low! && rank <= high!;
  return { lt: rank < low!, le: rank <= low!, gt: rank > low!, ge: rank >= low! }[op];
}

export function matches(entity: string, row: Row, filter: Filter | undefined): boolean {
  if (!filter) return true;
  if ('and' in filter) return filter.and.every((part) => matches(entity, row, part));
  if ('or' in filter) return filter.or.some((part) => matches(entity, row, part));
  if ('not' in filter) return !matches(entity, row, filter.not);
  const [property, value] = [propertyOf(entity, filter.path), valueOf(entity, row, filter.path)];
  if (property.type !== 'collection') return holds(property, value, filter as Condition);
  const test = (item: Row): boolean => matches(property.entity!, item, (filter as Quantifier).filter);
  return filter.op === 'all' ? ((value ?? []) as Row[]).every(test) : ((value ?? []) as Row[]).some(test);
}

export function rowsWhere(entity: string, filter?: Filter): Row[] {
  return rowsOf(entity).filter((row) => matches(entity, row, filter));
}

/** Whether lists of values stand in the terms' order. Each term may keep its nulls at either end, as databases differ. */
export function isOrdered(entity: string, terms: readonly SortTerm[], lists: readonly (readonly unknown[])[]): boolean {
  const order = (a: readonly unknown[], b: readonly unknown[], nullsLast: number): number => {
    for (const [index, { path, direction }] of terms.entries()) {
      const [first, second] = [a[index], b[index]];
      if (first === null && second === null) continue;
      if (first === null || second === null) return (first === null) === Boolean(nullsLast & (1 << index)) ? 1 : -1;
      const [x, y] = [first, second].map((value) => rankOf(propertyOf(entity, path), value));
      if (x !== y) return x! < y! === (direction !== 'desc') ? -1 : 1;
    }
    return 0;
  };
  return Array.from({ length: 2 ** terms.length }).some((_, nullsLast) =>
    lists.every((list, index) => !index || order(lists[index - 1]!, list, nullsLast) <= 0),
  );
}
