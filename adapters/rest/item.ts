import type { RequestContext } from '../../src/data/contract.js';
import { matching } from '../../src/query/filters.js';
import { project } from '../../src/query/selection.js';
import type { Selection } from '../../src/query/types.js';
import { DataError } from '../../src/schema/data-error.js';
import { identity, POSITION_KEY } from '../../src/schema/keys.js';
import type { Row } from '../../src/schema/types.js';
import type { Reply } from '../http/reply.js';
import { readAll } from './list.js';
import type { RestParameters } from './options.js';
import { planFilter } from './plan.js';
import type { Scope } from './preset.js';
import { withParameters, type Service } from './service.js';

/** One record as the service has it now. */
export interface Item {
  readonly row: Row;
  /** Only a strong one: a weak tag can be no precondition, and may change with anything in the reply. */
  readonly etag?: string;
  /** Absent when the record was found in its list. */
  readonly reply?: Reply;
}

function hasKey(row: Row, key: Readonly<Row>, { schema, entity, definition }: Scope): boolean {
  const decoded = project(schema, entity, row, { properties: definition.key, relations: {} });
  return identity(decoded, definition.key) === identity(key, definition.key);
}

async function findInList(
  service: Service,
  key: Readonly<Row>,
  scope: Scope,
  context: RequestContext,
  included: RestParameters | undefined,
): Promise<Item | null> {
  const parameters = { ...included, ...planFilter(service.preset, matching(key), scope).parameters };
  const rows = await readAll(service, { parameters, fresh: true }, scope, context);
  const position = key[POSITION_KEY] as number | undefined;
  const row =
    position === undefined
      ? rows.find((each) => hasKey(each, key, scope))
      : rows[position] && { ...rows[position], ...key };
  return row ? { row } : null;
}

/** Reads a record past every cache: at its own address, or in its list if it has none. */
export async function readItem(
  service: Service,
  key: Readonly<Row>,
  scope: Scope,
  context: RequestContext,
  select?: Selection,
): Promise<Item | null> {
  const { preset } = service;
  const { resource, definition } = scope;
  const includes = preset.includes && select && Object.keys(select.relations).length > 0;
  const included = includes ? preset.select?.(select, scope) : undefined;
  if ((resource.allows?.read === false && !service.options.itemUrl) || definition.key[0] === POSITION_KEY)
    return findInList(service, key, scope, context, included);

  const url = withParameters(service.itemUrl(key, scope), included);
  const reply = await service.send('read', { url }, scope, context, true).catch((error: unknown) => {
    if (!(error instanceof DataError) || error.kind !== 'not-found') throw error;
  });
  if (!reply || reply.isHtml) {
    // The address of a record in an undescribed bare list is only a guess.
    if (resource.assumed && !service.pages) return findInList(service, key, scope, context, included);
    if (!reply) return null;
  }
  const body = reply.json();
  if (body === null || reply.status === 204 || (Array.isArray(body) && !body.length)) return null;
  const row = service.row(body, scope);
  if (!row) throw reply.unexpected('a record');
  const etag = reply.headers.get('etag') ?? undefined;
  // The tag of a reply that holds related rows is not the record's own.
  return { row, reply, etag: includes || etag?.startsWith('W/') ? undefined : etag };
}
