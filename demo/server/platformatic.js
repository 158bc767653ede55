import sqlGraphql from '@platformatic/sql-graphql';
import sqlMapper from '@platformatic/sql-mapper';
import sqlOpenapi from '@platformatic/sql-openapi';

/** Serves `/rest`, its description at `/rest/openapi.json`, and Platformatic's GraphQL at `/platformatic/graphql`. */
export async function servePlatformatic(app, { url, poolSize }, login) {
  await app.register(sqlMapper, {
    connectionString: url,
    poolSize,
    autoTimestamp: false,
    // Reconnecting to the embedded database would disturb the one session that all its clients share.
    idleTimeoutMilliseconds: 2 ** 31 - 1,
  });
  login?.restrictOrders(app);
  await app.register(sqlOpenapi, { prefix: '/rest', swaggerPrefix: '/rest/documentation' });
  app.get('/rest/openapi.json', { schema: { hide: true } }, ({ visitor }) => ({
    ...app.swagger(),
    ...(visitor && { servers: [{ url: visitor.prefix }] }),
  }));
  await app.register(sqlGraphql, { path: '/platformatic/graphql', graphiql: false });
}
