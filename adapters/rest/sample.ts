import type { DescribeContext } from '../../src/data/contract.js';
import { DataError } from '../../src/schema/data-error.js';
import { inferEntity } from '../../src/schema/infer.js';
import { withOptionalKey } from '../../src/schema/optional-key.js';
import { own } from '../../src/schema/paths.js';
import type { Entity } from '../../src/schema/types.js';
import { readList } from './list.js';
import type { Resource } from './resource.js';
import type { Service } from './service.js';

const SAMPLE_SIZE = 100;
const AT_ONCE = 6;

const ONLY_AN_ID: Entity = { key: ['id'], properties: { id: { type: 'string', generated: true } } };

/** Runs a job for each item, a few at a time. */
export async function forEachAtOnce<T>(items: readonly T[], job: (item: T) => Promise<void>): Promise<void> {
  const waiting = [...items];
  const work = async (): Promise<void> => {
    while (waiting.length) await job(waiting.shift()!);
  };
  await Promise.all(Array.from({ length: AT_ONCE }, work));
}

/** Whether a failure concerns only the entity that was asked for. */
export function isRefusal(error: unknown): error is DataError {
  return error instanceof DataError && ['forbidden', 'not-found'].includes(error.kind);
}

/** Infers an undescribed entity from its first rows. */
export async function sample(service: Service, resource: Resource, context: DescribeContext): Promise<void> {
  const given = own(context.given, resource.name);
  const scope = service.scope(resource.name, {});
  const { rows, body } = await readList(service, { offset: 0, limit: SAMPLE_SIZE }, scope, context);
  const template = [...(resource.item ?? '').matchAll(/\{([^}]+)\}/g)].map((match) => match[1]!);
  const key =
    given?.key ?? (template.length && template.every((name) => rows[0] && name in rows[0]) ? template : undefined);
  // Only the key is passed on: the presets need to know the types that the service itself holds the values in.
  const entity = inferEntity(resource.name, rows, key && { key });
  for (const name of Object.keys(entity.properties))
    if (
      rows.some((row) => typeof own(row, name) === 'string') &&
      !rows.some((row) => typeof own(row, name) === 'number')
    )
      resource.quoted.add(name);
  resource.entity = rows.length ? withOptionalKey(entity) : key ? { key, properties: {} } : ONLY_AN_ID;
  if (!rows.length && !given?.properties)
    context.warn(`${resource.name} has no rows to infer its properties from. Give a schema for it.`);
  service.preset.inspect?.(resource, body);
}
