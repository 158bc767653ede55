// Hand-written operations for Platformatic's GraphQL, which is none of the dialects.
import type { GraphQLOperations } from '../../../adapters/graphql/index.js';

export const shipperSchema = {
  Shipper: {
    key: ['shipperId'],
    properties: {
      shipperId: { type: 'integer', generated: true },
      companyName: { type: 'string', required: true },
      phone: { type: 'string' },
    },
  },
};

const FIELDS = 'shipperId companyName phone';
const save = `mutation ($input: ShipperInput!) { saveShipper(input: $input) { ${FIELDS} } }`;

function where(filter) {
  const tests = !filter ? [] : (filter.and ?? [filter]);
  return Object.fromEntries(tests.map(({ path, op, value }) => [path, { [op]: value }]));
}

export const shipperOperations: GraphQLOperations = {
  capabilities: { operators: ['eq', 'in'], sortTerms: Infinity, count: true },
  list: {
    query: `query ($limit: LimitInt, $offset: Int, $orderBy: [ShipperOrderByArguments], $where: ShipperWhereArguments) {
      shippers(limit: $limit, offset: $offset, orderBy: $orderBy, where: $where) { ${FIELDS} }
      countShippers(where: $where) { total }
    }`,
    variables: ({ filter, sort, offset, limit = Infinity }) => ({
      limit: Math.min(limit, 2),
      offset,
      orderBy: sort.map(({ path, direction }) => ({ field: path, direction: direction.toUpperCase() })),
      where: where(filter),
    }),
    result: (data) => ({ rows: data.shippers, total: data.countShippers.total }),
  },
  create: { query: save, variables: ({ values }) => ({ input: values }), result: (data) => data.saveShipper },
  update: {
    query: save,
    variables: ({ key, values }) => ({ input: { ...key, ...values } }),
    result: (data) => data.saveShipper,
  },
  delete: {
    query: 'mutation ($id: ID) { deleteShippers(where: { shipperId: { eq: $id } }) { shipperId } }',
    variables: ({ key }) => ({ id: key.shipperId }),
    result: (data) => data.deleteShippers,
  },
};
