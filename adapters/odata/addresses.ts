import { unsupported } from '../../src/data/capabilities.js';
import { own } from '../../src/schema/paths.js';
import type { Row } from '../../src/schema/types.js';
import { addressOf } from '../http/reply.js';
import { memberOf, segmentOf, setOf, type Owner } from './model.js';
import type { Service } from './service.js';
import { literal } from './values.js';

export function navigationSegment({ model }: Service, entity: string, name: string): string {
  return segmentOf(name, memberOf(setOf(model, entity).members, name));
}

/** The address of the owner's relation that a record is in. */
export function ownerAddress(service: Service, entity: string, owner: Owner, values: Readonly<Row>): string {
  if (!owner.foreignKey.length || owner.foreignKey.some((name) => values[name] == null)) {
    throw unsupported(`reach ${entity} except through one record of ${owner.entity}`);
  }
  const key = service.schema[owner.entity]!.key.map((part, index) => [part, values[owner.foreignKey[index]!]]);
  const record = recordAddress(service, owner.entity, Object.fromEntries(key) as Row);
  return `${record}/${navigationSegment(service, owner.entity, owner.navigation)}`;
}

/** The address of an entity's records. For a contained entity, `values` hold the key of its owner. */
export function collectionAddress(service: Service, entity: string, values: Readonly<Row>): string {
  const { owner } = setOf(service.model, entity);
  return owner?.contains ? ownerAddress(service, entity, owner, values) : encodeURIComponent(entity);
}

/** The address of a record, relative to the service's. */
export function recordAddress(service: Service, entity: string, key: Readonly<Row>): string {
  const { properties, key: declared } = service.schema[entity]!;
  const { members, key: names = declared } = setOf(service.model, entity);
  const parts = names.map((name) => {
    const value = encodeURIComponent(literal(memberOf(members, name, properties[name]), key[name]));
    return names.length === 1 ? value : `${name}=${value}`;
  });
  return `${collectionAddress(service, entity, key)}${parts.length ? `(${parts.join()})` : ''}`;
}

/** An address as the id of a record: absolute, and without the query that the service's address may have. */
export function absolute({ transport }: Service, address: string): string {
  return addressOf(transport.resolve(address));
}

/**
 * A link from a reply as an address. A service behind a proxy names its inner host, which cannot be reached and must
 * get no credentials, so a link to one of its entity sets is moved to the address that the application gave.
 */
export function followable(service: Service, link: string, base: string): string {
  const url = new URL(link, base);
  const root = absolute(service, './');
  if (url.href.startsWith(root)) return url.href;
  const segments = url.pathname.split('/');
  const isSet = (segment: string): boolean => own(service.schema, segment.replace(/(\(|%28).*/, '')) !== undefined;
  const start = segments.findIndex(isSet);
  return start < 0 ? url.href : `${root}${segments.slice(start).join('/')}${url.search}`;
}
