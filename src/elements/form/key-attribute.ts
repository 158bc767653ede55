import { DataError } from '../../schema/data-error.js';
import type { Entity, Key } from '../../schema/types.js';

/** Reads a composite key written as `OrderID=10248,ProductID=11`, as `10248,11` in the key's order, or as JSON. */
export function readKey(name: string, { key: names }: Entity, key: Key): Key {
  if (typeof key !== 'string' || names.length < 2) return key;
  const parts = key.split(',').map((part) => part.trim());
  const named = names.map((each) => parts.find((part) => part.startsWith(`${each}=`))?.slice(each.length + 1));
  const values = parts.some((part) => part.includes('=')) ? named : parts;
  try {
    if (parts[0]!.startsWith('{')) return JSON.parse(key) as Key;
  } catch {
    values.length = 0;
  }
  if (parts.length === names.length && names.every((_, index) => values[index])) {
    return Object.fromEntries(names.map((each, index) => [each, values[index]]));
  }
  const example = names.map((each) => `${each}=…`).join(',');
  throw new DataError('validation', `"${key}" is no key of ${name}. Write it as "${example}".`);
}
