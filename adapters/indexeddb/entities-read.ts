import { isQuantifier, leavesOf } from '../../src/query/filters.js';
import type { Filter, Selection } from '../../src/query/types.js';
import { isRelation, resolvePath } from '../../src/schema/paths.js';
import type { Schema } from '../../src/schema/types.js';

export interface Reading {
  readonly filter?: Filter;
  readonly select?: Selection;
  readonly terms?: readonly { readonly path: string }[];
}

/** The tables that a query has to look at, link tables included. */
export function entitiesRead(schema: Schema, entity: string, { filter, select, terms = [] }: Reading): string[] {
  const along = (path: string, inner?: Reading): string[] => {
    const relations = resolvePath(schema, entity, path)
      .map(({ property }) => property)
      .filter(isRelation);
    const passed = relations.flatMap(({ entity: target, through }) => [target!, through?.entity ?? target!]);
    return inner ? [...passed, ...entitiesRead(schema, relations.at(-1)!.entity!, inner)] : passed;
  };
  const reached = [
    ...terms.map(({ path }) => along(path)),
    ...leavesOf(filter).map((leaf) => along(leaf.path, isQuantifier(leaf) ? { filter: leaf.filter } : undefined)),
    ...Object.entries(select?.relations ?? {}).map(([name, inner]) => along(name, { select: inner })),
  ];
  return [...new Set([entity, ...reached.flat()])];
}
