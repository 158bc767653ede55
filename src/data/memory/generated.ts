import { tryCoerce } from '../../schema/coerce.js';
import type { Property } from '../../schema/types.js';
import { uuidv7 } from '../../schema/uuid.js';

/** A key for a new row: one more than the largest number in use, or else a UUID. */
export function generateValue(property: Property, inUse: readonly unknown[]): unknown {
  if (!['integer', 'bigint', 'number', 'decimal'].includes(property.type)) return uuidv7();
  let largest = 0n;
  for (const value of inUse) {
    const digits = tryCoerce({ type: 'bigint' }, value);
    if (digits && BigInt(digits as string) > largest) largest = BigInt(digits as string);
  }
  return tryCoerce(property, largest + 1n);
}

/** A value for a version property that differs from the one before. */
export function nextVersion(property: Property, previous: unknown): unknown {
  if (property.type !== 'datetime') return generateValue(property, [previous]);
  return new Date(Math.max(Date.now(), (Date.parse(String(previous)) || 0) + 1)).toISOString();
}
