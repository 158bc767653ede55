import { entityOf, ownProperties, readPath, resolvePath } from './paths.js';
import type { Entity, Row, Schema, Title } from './types.js';

/** `ShipCountry` and `ship_country` become "Ship country"; `OrderID` becomes "Order ID". */
export function humanize(name: string): string {
  const words = name
    .replace(/([\p{Ll}\d])(\p{Lu})/gu, '$1 $2')
    .replace(/(\p{Lu})(\p{Lu}\p{Ll})/gu, '$1 $2')
    .split(/[\s_-]+/)
    .filter(Boolean)
    .map((word) =>
      /^(id|url|sku)$/i.test(word) ? word.toUpperCase() : /^\p{Lu}{2,}/u.test(word) ? word : word.toLowerCase(),
    );
  const text = words.join(' ') || name;
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** An English plural's singular, for matching names by convention. */
export function singular(name: string): string {
  return name
    .replace(/ies$/, 'y')
    .replace(/(ss|x|ch|sh)es$/, '$1')
    .replace(/([^su])s$/, '$1');
}

/** A name without case or separators, so that `order_id` matches `OrderID`. */
export function foldName(name: string): string {
  return name.replace(/[\s_-]/g, '').toLowerCase();
}

/** Whether two names fold to the same English noun, in the singular or the plural. */
export function sameNoun(a: string, b: string): boolean {
  const [short = '', long = ''] = [a, b].map(foldName).sort((x, y) => x.length - y.length);
  return [short, `${short}s`, `${short}es`, short.replace(/y$/, 'ies')].includes(long);
}

export function entityLabel(schema: Schema, entity: string): string {
  return entityOf(schema, entity).label ?? humanize(entity);
}

export function pathLabel(schema: Schema, entity: string, path: string): string {
  const steps = resolvePath(schema, entity, path);
  return steps.map(({ name, property }) => property.label ?? humanize(name)).join(' › ');
}

const guessedTitles = new WeakMap<Entity, readonly string[]>();

function guessTitle(name: string, entity: Entity): readonly string[] {
  const texts = ownProperties(entity).filter((path) => entity.properties[path]!.type === 'string');
  const find = (...candidates: string[]): string | undefined =>
    candidates.map((candidate) => texts.find((path) => foldName(path) === candidate)).find(Boolean);
  const [first, last] = [find('firstname', 'givenname'), find('lastname', 'familyname', 'surname')];
  if (first && last) return [first, last];
  const kind = foldName(singular(name));
  const found = find(
    'name',
    `${kind}name`,
    'displayname',
    'fullname',
    'companyname',
    'title',
    'label',
    'subject',
    'username',
    `${kind}description`,
    'description',
  );
  return found ? [found] : entity.key;
}

function titleSource(schema: Schema, name: string, display?: Title): Exclude<Title, string> {
  const entity = entityOf(schema, name);
  const title = display ?? entity.title;
  if (title) return typeof title === 'string' ? [title] : title;
  if (!guessedTitles.has(entity)) guessedTitles.set(entity, guessTitle(name, entity));
  return guessedTitles.get(entity)!;
}

/** The paths that `titleOf` reads. */
export function titlePaths(schema: Schema, entity: string, display?: Title): readonly string[] {
  const source = titleSource(schema, entity, display);
  return typeof source === 'function' ? ownProperties(entityOf(schema, entity)) : source;
}

/** The text that names a record; its key when it has no other. */
export function titleOf(schema: Schema, entity: string, row: Row, display?: Title): string {
  const source = titleSource(schema, entity, display);
  if (typeof source === 'function') return source(row);
  const join = (paths: readonly string[]): string =>
    paths
      .map((path) => readPath(row, path) ?? '')
      .join(' ')
      .trim();
  return join(source) || join(entityOf(schema, entity).key);
}
