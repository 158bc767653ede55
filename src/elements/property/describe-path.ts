import type { DataSet } from '../../data/record/data-set.js';
import type { Store } from '../../data/store.js';
import { numberFormat } from '../../schema/format.js';
import { humanize, titlePaths } from '../../schema/labels.js';
import { entityOf, own } from '../../schema/paths.js';
import { referenceUsing } from '../../schema/relations.js';
import type { FormMode, Property } from '../../schema/types.js';

/** A path as people read it, such as "Details 2 › Quantity" for `Details.1.Quantity`. */
export function labelOf(record: DataSet, path: string, locale: string): string {
  const schema = record.store.schema!;
  let { properties } = entityOf(schema, record.entity);
  let label = '';
  for (const name of own(properties, path) ? [path] : path.split('.')) {
    const property = own(properties, name);
    if (!property && /^\d+$/.test(name)) label += ` ${numberFormat(locale).format(Number(name) + 1)}`;
    else label += `${label && ' › '}${property?.label ?? humanize(name)}`;
    if (property)
      properties = property.entity ? entityOf(schema, property.entity).properties : (property.properties ?? {});
  }
  return label;
}

/** The path that shows a value in a generated form: a foreign key's is its reference. */
export function presentedPath(record: DataSet, path: string): string {
  const cut = path.lastIndexOf('.') + 1;
  const holder = record.store.schema![cut ? (propertyIn(record, path.slice(0, cut - 1))?.entity ?? '') : record.entity];
  const reference = holder && referenceUsing(holder, path.slice(cut));
  return reference ? path.slice(0, cut) + reference : path;
}

/** The property at a path, if there is one: a service's messages may name anything. */
function propertyIn(record: DataSet, path: string): Property | undefined {
  try {
    return record.property(path);
  } catch {
    return undefined;
  }
}

/** What a field needs read. A collection reads its own. */
export function pathsToLoad(store: Store, path: string, { type, entity, display }: Property): readonly string[] {
  if (type === 'reference') return titlePaths(store.schema!, entity!, display).map((title) => `${path}.${title}`);
  return type === 'collection' ? [] : [path];
}

/** Whether the user may see a value: of a relation, its targets too. */
export function canRead(record: DataSet, path: string, { entity }: Property): boolean {
  return !record.isProtected(path) && (!entity || record.store.can('read', entity));
}

export function appliesIn(flag: Property['hidden'], mode?: FormMode): boolean {
  return flag === true || (Array.isArray(flag) && flag.includes(mode));
}

/** Whether a field needs a row to itself. */
export function isWide({ type, dataType = '' }: Property): boolean {
  return (
    ['binary', 'json', 'object', 'collection'].includes(type) || ['multiline', 'address', 'file'].includes(dataType)
  );
}
