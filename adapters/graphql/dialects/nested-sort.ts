import type { Row } from '../../../src/schema/types.js';
import { nest } from '../operation.js';
import { pickValue, type Field, type NamedType } from '../types.js';

/** A term such as `{ customer: { name: ASC } }`, with the first of the directions that the service has. */
export function nestedSortTerm(type: NamedType, path: readonly Field[], ...directions: string[]): Row | undefined {
  const names = path.map(({ name }) => name);
  const leaf = names.reduce<NamedType | undefined>((outer, name) => outer?.fields.get(name)?.type, type);
  const direction = leaf && directions.map((name) => pickValue(leaf, name)).find(Boolean);
  return direction ? nest(names, direction) : undefined;
}

/** Nulls come first, as they do in memory. A column without any keeps the order that its index has. */
export function nullsDirection(path: readonly Field[], direction: 'asc' | 'desc'): string {
  const nullable = path.some((field) => !field.required);
  return `${direction}_nulls_${nullable === (direction === 'asc') ? 'first' : 'last'}`;
}
