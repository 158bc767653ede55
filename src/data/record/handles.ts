import type { Node } from './state/node.js';

/** The record behind each `DataSet`, for code that is handed one as a value. */
export const nodeOf = new WeakMap<object, Node>();

export function asNode(value: unknown): Node | undefined {
  return typeof value === 'object' && value !== null ? nodeOf.get(value) : undefined;
}
