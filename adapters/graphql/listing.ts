import { isRow, readPath } from '../../src/schema/paths.js';
import type { Row } from '../../src/schema/types.js';
import { within } from './operation.js';
import { needsArguments, pickField, type Field, type NamedType } from './types.js';

/** A field that gives many objects, as a plain list or inside a connection, with the arguments that it takes. */
export interface Listing {
  readonly field: Field;
  readonly node: NamedType;
  /** The fields between this one and the objects: none, `nodes`, `items`, or `edges` and `node`. */
  readonly path: readonly string[];
  readonly filter?: Field;
  readonly sort?: Field;
  readonly limit?: Field;
  readonly offset?: Field;
  readonly after?: Field;
  readonly hasPageInfo: boolean;
  readonly hasTotal: boolean;
}

function objectsOf({ type, list }: Field): Pick<Listing, 'node' | 'path'> | undefined {
  if (list) return { node: type, path: [] };
  if (!type.fields.has('pageInfo')) return undefined;
  const direct = pickField(type.fields, 'nodes', 'items');
  const node = direct ?? type.fields.get('edges')?.type.fields.get('node');
  return node && { node: node.type, path: direct ? [direct.name] : ['edges', 'node'] };
}

export function listingOf(field: Field): Listing | undefined {
  const objects = objectsOf(field);
  if (objects?.node.kind !== 'OBJECT' || needsArguments(field)) return undefined;
  const { args } = field;
  const connection = field.list ? undefined : field.type.fields;
  const filters = ['filter', 'where', 'condition'].map((name) => args.get(name));
  return {
    field,
    ...objects,
    filter: filters.find((arg) => arg?.type.kind === 'INPUT_OBJECT'),
    sort: pickField(args, 'orderBy', 'order'),
    limit: pickField(args, 'first', 'limit', 'take'),
    offset: pickField(args, 'offset', 'skip'),
    after: args.get('after'),
    hasPageInfo: Boolean(connection),
    hasTotal: Boolean(connection?.has('totalCount')),
  };
}

/** What to ask of a listing's field to get its objects, and to learn whether there are more. */
export function selectListed(listing: Listing, selection: string, cursor = false): string {
  const pageInfo = listing.hasPageInfo ? ` pageInfo { hasNextPage${cursor ? ' endCursor' : ''} }` : '';
  return within(listing.path, selection) + pageInfo;
}

/** The objects in a listing's result; `undefined` when it is no list. */
export function listed({ path: [outer, inner] }: Listing, result: unknown): Row[] | undefined {
  const items = outer ? readPath(result, outer) : result;
  if (!Array.isArray(items)) return undefined;
  return items.map((item: unknown) => (inner ? readPath(item, inner) : item)).filter(isRow);
}
