import { DataError } from '../../../src/schema/data-error.js';
import type { Entity, Row, Schema } from '../../../src/schema/types.js';
import type { EntitySet, ServiceModel } from '../model.js';
import type { ODataOptions } from '../options.js';
import { actionsOf } from './actions.js';
import { Csdl } from './document.js';
import { layoutOf } from './layout.js';
import { addRelations } from './relations.js';
import { batchFormatOf, capabilitiesOf, functionsOf, isInsertable, restrictProperties } from './restrictions.js';
import { findTables, type Table } from './tables.js';

/** A set that takes no new records itself may still take them through the record that they are a part of. */
function findOwner(table: Table, tables: readonly Table[]): void {
  if (table.owner || isInsertable(table)) return;
  for (const { name: entity, properties } of tables) {
    const found = Object.entries(properties).find(([, each]) => each.owned && each.entity === table.name);
    if (found) table.owner = { entity, navigation: found[0], foreignKey: found[1].foreignKey ?? [], contains: false };
  }
}

/** The schema, and what else the protocol needs, from a document in CSDL's JSON form. */
export function describeService(
  document: Row,
  options: ODataOptions,
  report: (message: string) => void,
): { schema: Schema; model: ServiceModel } {
  const csdl = new Csdl(document);
  const warnings = new Set<string>();
  const source = { csdl, warn: (message: string) => void warnings.add(message) };
  const [container] = csdl.all('EntityContainer');
  if (!container)
    throw new DataError('invalid-response', 'The metadata has no entity container, so it offers no data.');
  const terms = csdl.terms(container[1], container[0]);

  const tables = findTables(source, container[0]);
  addRelations(source, tables);
  tables.forEach(restrictProperties);
  const bare: Schema = Object.fromEntries(tables.map(({ name, key, properties }) => [name, { key, properties }]));

  const schema: Record<string, Entity> = {};
  const sets: Record<string, EntitySet> = {};
  for (const table of tables) {
    findOwner(table, tables);
    const { name, members, ownKey: key, owner, types, concurrency } = table;
    const actions = actionsOf(source, table);
    schema[name] = {
      ...bare[name]!,
      ...layoutOf(csdl, table, bare),
      ...(actions.length > 0 && { actions: Object.fromEntries(actions.map(([each, action]) => [each, action])) }),
    };
    const bound = Object.fromEntries(actions.map(([each, , action]) => [each, action]));
    sets[name] = {
      members,
      key,
      owner,
      types,
      concurrency,
      actions: bound,
      can: capabilitiesOf(table, terms, options),
    };
  }
  warnings.forEach((message) => report(message));
  const describesApply = csdl.uses('Aggregation.ApplySupported');
  return { schema, model: { sets, batch: batchFormatOf(terms), functions: functionsOf(terms), describesApply } };
}
