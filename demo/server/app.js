import cors from '@fastify/cors';
import Fastify from 'fastify';
import { servePlatformatic } from './platformatic.js';
import { servePostGraphile } from './postgraphile.js';

const LOOPBACK_ORIGIN = /^https?:\/\/(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/;

/** The embedded database is one session, in which the statements of two clients would get mixed up. */
function handleOneAtATime(app) {
  let last = Promise.resolve();
  app.addHook('onRoute', (route) => {
    const { handler } = route;
    route.handler = function (request, reply) {
      const result = last.then(() => handler.call(this, request, reply));
      last = result.catch(() => undefined);
      return result;
    };
  });
}

export async function createApp(database, issuer) {
  // Protection adds a role and a policy, which do not belong in someone's own database.
  const login = issuer && database.embedded ? await import('./login/protect.js') : undefined;
  const app = Fastify({ forceCloseConnections: true, rewriteUrl: login?.rewriteUrl });
  if (database.embedded) handleOneAtATime(app);
  await app.register(cors, {
    origin: LOOPBACK_ORIGIN,
    methods: ['GET', 'POST', 'PUT', 'PATCH', 'DELETE'],
    exposedHeaders: ['X-Total-Count', 'Location', 'ETag'],
    maxAge: 600,
  });
  login?.requireLogin(app, issuer);
  await login?.createReaderRole(database.pool);
  await app.register((scope) => servePostGraphile(scope, database));
  await app.register((scope) => servePlatformatic(scope, database, login));
  return app;
}
