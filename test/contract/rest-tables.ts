import { contractRows, contractSchema } from '../../src/entries/testing.js';

export const camel = (name) => name[0].toLowerCase() + name.slice(1);

/** Servers that know a record only by its `id` cannot hold these, nor bump a version. */
export const NEEDS_A_DATABASE = ['Parts', 'GadgetBadges', 'Gadgets.Revision'];

/** The other tables in camel case, each with its key as `id`. */
export function tablesWithIds(toId = (key) => key) {
  const held = Object.entries(contractRows).filter(([entity]) => !NEEDS_A_DATABASE.includes(entity));
  const convert = (entity, { Revision: _, ...row }) =>
    Object.fromEntries(
      Object.entries(row).map(([name, value]) =>
        name === contractSchema[entity].key[0] ? ['id', toId(value)] : [camel(name), value],
      ),
    );
  return Object.fromEntries(held.map(([entity, rows]) => [camel(entity), rows.map((row) => convert(entity, row))]));
}

/** What rows cannot show of the gadgets' types, in a service's spelling. */
export function gadgetTypes(spell) {
  const names = ['Tracker', 'Grade', 'Units', 'Price', 'Barcode', 'OpensAt', 'Warranty'];
  return Object.fromEntries(names.map((name) => [spell(name), contractSchema.Gadgets.properties[name]]));
}
