// A grid over ten million rows in PostgreSQL, through the demo's GraphQL server.
import { readFileSync } from 'node:fs';
import { startBackEnds } from '../../../demo/server/start.js';
import { startSite } from './site.js';
import { withScript } from './tab.js';
import { figure, median, table } from './tables.js';
import { startPostgres } from './throwaway-postgres.js';

const SCREEN = 30;
const SCROLLED = 2000;

const ALL = { sql: 'order by entry_id' };
const KENYA = {
  filter: { path: 'country', op: 'eq', value: 'Kenya' },
  sql: "where country = 'Kenya' order by entry_id",
};
const LARGEST = { sort: [{ path: 'amount', direction: 'desc' }], sql: 'order by amount desc, entry_id' };
const TEXT = {
  filter: { path: 'name', op: 'contains', value: '4242' },
  sql: "where name like '%4242%' order by entry_id",
};

/** What is done, in which view, from which row, and for how many rows further. */
const STEPS = [
  ['Open', ALL, 0],
  ['Scroll on by 2,000 rows', ALL, 0, SCROLLED],
  ['Jump to row 5,000,000', ALL, 5_000_000],
  ['Scroll on from there', ALL, 5_000_000, SCROLLED],
  ['Jump to the end', ALL, 10_000_000 - SCREEN],
  ['Filter by country', KENYA, 0],
  ['Scroll on, filtered', KENYA, 0, SCROLLED],
  ['Sort by amount', LARGEST, 0],
  ['Scroll on, sorted', LARGEST, 0, SCROLLED],
  ['Filter by text, with no index', TEXT, 0],
];

/** Notes each GraphQL request of a page in `requests`, with its latency once it is answered. */
function recordRequests(page) {
  const requests = new Map();
  page.on('request', (request) => {
    if (request.method() !== 'POST') return;
    const body = request.postData();
    if (!body.includes('allEntries')) return;
    requests.set(request, { counts: body.includes('totalCount'), cursor: /\bafter: ?/.test(body) });
  });
  page.on('requestfinished', (request) => {
    if (requests.has(request)) requests.get(request).ms = request.timing().responseEnd;
  });
  return requests;
}

async function walk({ page, call }, database, url) {
  const requests = recordRequests(page);
  const rows = [];
  await call('connect', url);
  for (const [title, { sql, ...view }, from, further = 0] of STEPS) {
    const ids = database.sql(`select entry_id from ledger.entries ${sql} offset ${from} limit ${further + SCREEN}`);
    requests.clear();
    const { wall } = await call('show', view, from, further, ids);
    await Promise.all([...requests.keys()].map(async (request) => (await request.response())?.finished()));
    const sent = [...requests.values()];
    const latencies = sent.flatMap(({ ms }) => ms ?? []);
    rows.push([
      title,
      sent.length,
      sent.filter(({ cursor }) => cursor).length,
      sent.filter(({ counts }) => counts).length,
      ...[median(latencies), Math.max(...latencies), wall].map(figure),
    ]);
  }
  return table(['', 'Requests', 'By cursor', 'With a count', 'Median ms', 'Slowest ms', 'Until painted, ms'], rows);
}

export async function measurePostgres({ browser }) {
  const database = await startPostgres();
  let backEnds, site;
  try {
    console.error('Filling PostgreSQL with 10,000,000 rows');
    database.sql(readFileSync(new URL('ledger.sql', import.meta.url), 'utf8'));
    backEnds = await startBackEnds({ databaseUrl: database.url, databaseSchema: 'ledger' });
    site = await startSite([backEnds.url]);
    const steps = await withScript({ browser, site }, 'ledger', (tab) =>
      walk(tab, database, `${backEnds.url}/graphql`),
    );
    return `${steps}\n\nPostgreSQL ${database.sql('show server_version')[0]}.`;
  } finally {
    await site?.stop();
    await backEnds?.stop();
    await database.stop();
  }
}
