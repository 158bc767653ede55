// The mutations of PostGraphile and Hot Chocolate, which are named after a type and write one record.
import { foldName } from '../../../src/schema/labels.js';
import type { Row } from '../../../src/schema/types.js';
import type { Action, Dialect, Mutation, Table } from '../model.js';
import { nest } from '../operation.js';
import type { Field, Fields, TypeSystem } from '../types.js';
import { encode } from '../values.js';

const VERBS = { create: 'create|add|insert', update: 'update|edit', delete: 'delete|remove' };

/** The column that an input identifies the record by. A key called `id` may be `orderId` there, and the reverse. */
function columnFor({ columns, key, type }: Table, input: Field): string | undefined {
  if (columns.has(input.name)) return input.name;
  const isKey = key.length === 1 && ['id', foldName(`${type.name}Id`)].includes(foldName(input.name));
  return isKey && input.type === columns.get(key[0]!)?.type ? key[0] : undefined;
}

function recordPath({ type }: Field, table: Table): string[] | undefined {
  if (type === table.type) return [];
  const holders = [...type.fields.values()].filter((field) => field.type === table.type && !field.list);
  // A payload also repeats the record's references, which may be of its own type.
  const holder = holders.find(({ name }) => foldName(name) === foldName(table.type.name)) ?? holders[0];
  return holder && [holder.name];
}

function mutationOf(dialect: Dialect, table: Table, action: Action, field: Field): Mutation | undefined {
  const wrapper = field.args.size === 1 ? field.args.get('input') : undefined;
  const slots = [...(wrapper?.type.kind === 'INPUT_OBJECT' ? wrapper.type.fields : field.args).values()];
  const holder = slots.find(
    ({ name, type, list }) => type.kind === 'INPUT_OBJECT' && !list && !table.columns.has(name),
  );
  const outer = slots.filter((slot) => slot !== holder);
  const flat = action === 'delete' ? [] : outer.filter(({ name }) => table.columns.has(name));
  const inputs: Fields = holder?.type.fields ?? new Map(flat.map((slot) => [slot.name, slot]));

  const identifies = (slot: Field): boolean => {
    const column = columnFor(table, slot);
    return action !== 'create' && !!column && (!!holder || action === 'delete' || table.key.includes(column));
  };
  const finders = outer.filter(identifies);
  const unfillable = [...outer, ...inputs.values()].some(
    (slot) =>
      slot.required && !finders.includes(slot) && !(inputs.get(slot.name) === slot && table.columns.has(slot.name)),
  );
  const keyInside = action === 'update' && !finders.length && table.key.every((part) => inputs.has(part));
  const findsBy = keyInside ? table.key : finders.map((slot) => columnFor(table, slot)!);
  const record = recordPath(field, table);
  if (unfillable || (action === 'create' ? !record : !table.key.every((part) => findsBy.includes(part)))) return;

  return {
    field,
    inputs,
    findsBy,
    record,
    affected: record ? undefined : [...field.type.fields.values()].find(({ type }) => type.name === 'Boolean')?.name,
    replaces: action === 'update' && (keyInside || !/patch$/i.test(holder?.name ?? '')),
    args(values, { match }): Row {
      const found = finders.map((slot) => [
        slot.name,
        encode(slot, match[columnFor(table, slot)!], dialect.bareNumbers),
      ]);
      const all = { ...nest(holder ? [holder.name] : [], values), ...(Object.fromEntries(found) as Row) };
      return wrapper?.type.kind === 'INPUT_OBJECT' ? { input: all } : all;
    },
  };
}

export function namedMutations(dialect: Dialect, table: Table, action: Action, types: TypeSystem): Mutation[] {
  const pattern = new RegExp(`^(${VERBS[action]})${table.type.name.replace(/\W/g, '')}(By[A-Z]\\w*)?$`);
  return types.mutations
    .filter(({ name }) => pattern.test(name))
    .flatMap((field) => mutationOf(dialect, table, action, field) ?? []);
}
