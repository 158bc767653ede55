import { tryCoerce } from '../../schema/coerce.js';
import { isNumeric } from '../../schema/paths.js';
import type { Property } from '../../schema/types.js';
import { uuidv7 } from '../../schema/uuid.js';

/** The largest whole number among some values, or 0. */
export function largestWhole(values: readonly unknown[]): bigint {
  let largest: number | bigint = 0;
  for (const value of values) {
    const whole = Number.isSafeInteger(value)
      ? (value as number)
      : BigInt((tryCoerce({ type: 'bigint' }, value) ?? 0) as string);
    if (whole > largest) largest = whole;
  }
  return BigInt(largest);
}

/** A key for a new row: one more than the largest number in use, or else a UUID. */
export function generateValue(property: Property, inUse: readonly unknown[]): unknown {
  return isNumeric(property) ? tryCoerce(property, largestWhole(inUse) + 1n) : uuidv7();
}

/** A value for a version property that differs from the one before. */
export function nextVersion(property: Property, previous: unknown): unknown {
  if (property.type !== 'datetime') return generateValue(property, [previous]);
  return new Date(Math.max(Date.now(), (Date.parse(String(previous)) || 0) + 1)).toISOString();
}
