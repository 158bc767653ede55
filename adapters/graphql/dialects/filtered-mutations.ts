// The mutations of Hasura and pg_graphql, which write all the rows that a filter finds.
import type { Action, Mutation, Table } from '../model.js';
import { pickField, type TypeSystem } from '../types.js';

export interface MutationNames {
  readonly filter: string;
  readonly set: string;
  readonly records: string;
  readonly affected: string;
}

export function filteredMutations(names: MutationNames, table: Table, action: Action, types: TypeSystem): Mutation[] {
  return types.mutations.flatMap((field): Mutation[] => {
    const { args, type, list } = field;
    if (list || type.fields.get(names.records)?.type !== table.type) return [];
    const [objects, set, filter] = ['objects', names.set, names.filter].map((name) => args.get(name));
    const common = { field, record: [names.records], affected: pickField(type.fields, names.affected)?.name };
    if (action === 'create') {
      return objects ? [{ ...common, inputs: objects.type.fields, args: (values) => ({ objects: [values] }) }] : [];
    }
    if (!filter || (action === 'update' ? !set : set || /^update/i.test(field.name))) return [];
    // pg_graphql refuses to touch more than one row; elsewhere a key that is not unique would write them all.
    if (table.guessedKey && !args.has('atMost')) return [];
    return [
      {
        ...common,
        inputs: set?.type.fields ?? new Map(),
        args: (values, target) => ({
          [filter.name]: target.filter(filter),
          ...(set && { [set.name]: values }),
          ...(args.has('atMost') && { atMost: 1 }),
        }),
      },
    ];
  });
}
