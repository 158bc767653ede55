import { DataError } from '../../../src/schema/data-error.js';
import { own } from '../../../src/schema/paths.js';
import { suggest } from '../../../src/schema/suggest.js';
import type { Dialect } from '../model.js';
import type { GraphQLDialect } from '../options.js';
import type { NamedType, TypeSystem } from '../types.js';

interface Product {
  /** Whether a type is one that only this product generates. */
  gives(type: NamedType): boolean;
  load(): Promise<{ dialect: Dialect }>;
}

const PRODUCTS: Readonly<Record<GraphQLDialect, Product>> = {
  postgraphile: {
    gives: ({ name, values }) => name.endsWith('OrderBy') && values.includes('NATURAL'),
    load: () => import('./postgraphile.js'),
  },
  hasura: {
    gives: ({ name, fields }) => /(_bool_exp|BoolExp)$/.test(name) && fields.has('_and'),
    load: () => import('./hasura.js'),
  },
  pg_graphql: {
    gives: ({ name, values }) => name === 'OrderByDirection' && values.includes('AscNullsFirst'),
    load: () => import('./pg-graphql.js'),
  },
  hotchocolate: {
    gives: ({ name }) => name === 'SortEnumType' || /(OperationFilterInput|CollectionSegmentInfo)$/.test(name),
    load: () => import('./hot-chocolate.js'),
  },
};

const NAMES = Object.keys(PRODUCTS);

export async function loadDialect(name: string | undefined, { types }: TypeSystem, address: string): Promise<Dialect> {
  const product = name
    ? own<Product>(PRODUCTS, name)
    : Object.values(PRODUCTS).find(({ gives }) => [...types.values()].some(gives));
  if (product) return (await product.load()).dialect;
  if (name) throw new DataError('validation', `There is no GraphQL dialect "${name}". ${suggest(name, NAMES)}`);
  throw new DataError(
    'unsupported',
    `The GraphQL schema of ${address} is of no known dialect (${NAMES.join(', ')}). Name one in "dialect", or write the "operations" by hand.`,
  );
}
