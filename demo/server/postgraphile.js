import { PgOrderByRelatedPlugin } from '@graphile-contrib/pg-order-by-related';
import { PgAggregatesPreset } from '@graphile/pg-aggregates';
import { postgraphile } from 'postgraphile';
import { PostGraphileConnectionFilterPreset } from 'postgraphile-plugin-connection-filter';
import { makePgService } from 'postgraphile/adaptors/pg';
import { grafserv } from 'postgraphile/grafserv/fastify/v5';
import { GraphQLError } from 'postgraphile/graphql';
import { PostGraphileAmberPreset } from 'postgraphile/presets/amber';

/** Passes on what PostgreSQL said, so that a form can show a refusal on its field. */
function unmasked(error) {
  const { code, column, constraint, table } = error.originalError ?? {};
  const { nodes, source, positions, path } = error;
  const extensions = { ...error.extensions, code, column, constraint, table };
  return new GraphQLError(error.message, { nodes, source, positions, path, extensions });
}

/** PostGraphile leaves enum columns out of `orderBy` unless it is told otherwise. */
const SortEnumsPlugin = {
  name: 'SortEnumsPlugin',
  schema: {
    entityBehavior: {
      pgCodecAttribute: {
        override: (behavior, [table, name]) =>
          table.attributes[name].codec.isEnum ? [behavior, 'attribute:orderBy'] : behavior,
      },
    },
  },
};

/** A restricted visitor of the protected route acts as the role that login/protect.js creates. */
function actAsVisitor({ fastifyv5 }) {
  const visitor = fastifyv5?.request.visitor;
  return visitor?.restricted ? { pgSettings: { role: 'reader', 'visitor.employee': String(visitor.employee) } } : {};
}

/** Serves `/graphql`. */
export async function servePostGraphile(app, { pool, schema }) {
  const instance = postgraphile({
    extends: [PostGraphileAmberPreset, PostGraphileConnectionFilterPreset, PgAggregatesPreset],
    plugins: [PgOrderByRelatedPlugin, SortEnumsPlugin],
    // Without this, only indexed columns can be filtered and sorted.
    disablePlugins: ['PgIndexBehaviorsPlugin'],
    pgServices: [makePgService({ pool, schemas: [schema], pubsub: false })],
    schema: {
      connectionFilterRelations: true,
      // Sorting and filtering by the aggregates of related rows would triple the size of the schema.
      defaultBehavior: '-relatedAggregates:orderBy -aggregates:filterBy',
    },
    grafast: { context: actAsVisitor },
    grafserv: { graphiql: false, websockets: false, maskError: unmasked, maxRequestLength: 2 ** 20 },
  });
  await instance.getSchema();
  await instance.createServ(grafserv).addTo(app);
}
