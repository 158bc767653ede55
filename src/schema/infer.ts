import { identity, POSITION_KEY } from './keys.js';
import { foldName, sameNoun } from './labels.js';
import { isRow, own } from './paths.js';
import { hasOffset, toDate, toDateTime } from './temporal.js';
import type { Entity, EntityOverlay, Property, Row } from './types.js';

const SAMPLE_SIZE = 200;
const MAX_NESTING = 5;

/** The first rows, and others from evenly across the rest. */
function sampleOf(rows: readonly unknown[]): Row[] {
  const half = SAMPLE_SIZE / 2;
  const spread = (index: number): unknown => rows[half + Math.floor(((index + 1) * (rows.length - 1 - half)) / half)];
  const sample =
    rows.length <= SAMPLE_SIZE
      ? rows
      : [...rows.slice(0, half), ...Array.from({ length: half }, (_, index) => spread(index))];
  return sample.filter(isRow);
}

function inferProperty(name: string, all: readonly unknown[], depth: number): Property {
  const values = all.filter((value) => value != null);
  const texts = values as string[];
  const every = (type: string): boolean => values.every((value) => typeof value === type);
  if (!values.length) return { type: 'string' };
  if (every('boolean')) return { type: 'boolean' };
  if (every('bigint')) return { type: 'bigint' };
  // A sample of whole numbers does not show that fractions are wrong, except in an identifier.
  if (every('number'))
    return { type: /(^id|_id|Id|ID)$/.test(name) && values.every(Number.isSafeInteger) ? 'integer' : 'number' };
  if (every('string') && texts.every(toDate)) return { type: 'date' };
  if (every('string') && texts.every(toDateTime)) {
    return texts.some((text) => hasOffset(toDateTime(text)!))
      ? { type: 'datetime' }
      : { type: 'datetime', wallClock: true };
  }
  if (values.every((value) => value instanceof Date)) return { type: 'datetime' };
  if (values.every((value) => value instanceof Blob)) return { type: 'binary' };
  if (values.every((value) => typeof value === 'string' || typeof value === 'number')) return { type: 'string' };
  if (depth >= MAX_NESTING) return { type: 'json' };
  if (values.every(Array.isArray))
    return { type: 'list', items: inferProperty(name, values.flat().slice(0, SAMPLE_SIZE), depth + 1) };
  return values.every(isRow) ? { type: 'object', properties: inferProperties(values, depth + 1) } : { type: 'json' };
}

function inferProperties(
  rows: readonly Row[],
  depth: number,
  given?: EntityOverlay['properties'],
): Record<string, Property> {
  const names = new Set<string>();
  for (const row of rows) for (const name of Object.keys(row)) names.add(name);
  return Object.fromEntries(
    [...names].map((name) => {
      const type = own(given, name)?.type;
      return [
        name,
        type
          ? { type }
          : inferProperty(
              name,
              rows.map((row) => own(row, name)),
              depth,
            ),
      ];
    }),
  );
}

function inferKey(entity: string, names: readonly string[], rows: readonly Row[]): readonly string[] | undefined {
  const conventional = [
    ...names.filter((name) => foldName(name) === 'id'),
    ...names.filter((name) => /id$/i.test(name) && sameNoun(name.slice(0, -2), entity)),
  ].map((name) => [name]);
  const leadingIds = names.slice(0, 2).filter((name) => /(_id|Id|ID)$/.test(name));
  const identifies = (key: readonly string[]): boolean =>
    rows.every((row) => key.every((name) => row[name] != null)) &&
    new Set(rows.map((row) => identity(row, key))).size === rows.length;
  return [...conventional, leadingIds.length === 2 ? leadingIds : []].find((key) => key.length && identifies(key));
}

/** An entity's properties and key, from a sample of its rows. Rows with no evident key are keyed by position. */
export function inferEntity(name: string, rows: readonly unknown[], given?: EntityOverlay): Entity {
  const sample = sampleOf(rows);
  const properties = inferProperties(sample, 0, given?.properties);
  const key = given?.key ?? inferKey(name, Object.keys(properties), sample) ?? [POSITION_KEY];
  const first = key[0]!;
  if (first === POSITION_KEY) properties[first] = { type: 'integer', generated: true, hidden: true };
  else if (key.length === 1 && properties[first]?.type === 'integer' && !given?.properties?.[first]?.required) {
    properties[first] = { type: 'integer', generated: true };
  }
  return { key, properties };
}
