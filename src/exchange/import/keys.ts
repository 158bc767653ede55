import { exchangeTexts } from '../../locale/en/exchange.js';
import { identity, pick } from '../../schema/keys.js';
import type { Row } from '../../schema/types.js';
import type { Pacer } from '../pace.js';
import { rowsHaving } from '../values/look-up.js';
import type { Plan } from './plan.js';

function usesKeys(plan: Plan): boolean {
  return plan.definition.key.every((name) => plan.fills(name));
}

function hasKey({ definition }: Plan, row: Row): boolean {
  return definition.key.every((name) => row[name] != null);
}

async function rejectRepeats(plan: Plan, names: readonly string[], pacer: Pacer): Promise<void> {
  const { rows } = plan;
  const only = names.length === 1 ? names[0]! : undefined;
  const idOf = (row: Row): string | number | undefined =>
    only
      ? ((row[only] as string | number | null) ?? undefined)
      : names.every((name) => row[name] != null)
        ? identity(row, names)
        : undefined;
  // Most files are in the order of their keys, and then none can repeat.
  let ascending = true;
  await pacer.each(1, rows.length, (index) => (ascending &&= idOf(rows[index - 1]!)! < idOf(rows[index]!)!));
  if (ascending) return;
  const firstRows = new Map<string | number, number>();
  const { repeatsRow } = exchangeTexts(plan.locale);
  await pacer.each(0, rows.length, (index) => {
    const id = idOf(rows[index]!);
    const first = id === undefined ? undefined : firstRows.get(id);
    if (first !== undefined) plan.reject(index, names.at(-1), repeatsRow(plan.rowNumber(first)));
    else if (id !== undefined) firstRows.set(id, index);
  });
}

/** Rejects each row that repeats an earlier one's key or unique value. */
export async function checkRepeats(plan: Plan, pacer: Pacer): Promise<void> {
  const { key } = plan.definition;
  const unique = plan.layout.matched.filter(({ target }) => target.property.unique && target.path !== key.join());
  if (usesKeys(plan)) await rejectRepeats(plan, key, pacer);
  for (const { target } of unique) await rejectRepeats(plan, target.property.foreignKey ?? [target.path], pacer);
}

/** Of the rows at these indexes, those whose records the service has. */
export async function findExisting(plan: Plan, indexes: readonly number[], pacer: Pacer): Promise<Set<number>> {
  const { store, entity, rows, locale } = plan;
  const { key } = plan.definition;
  const existing = new Set<number>();
  if (!usesKeys(plan) || (plan.mode === 'insert' && !store.can('read', entity))) return existing;
  const sought = new Map<string, number>();
  const keys: Row[] = [];
  await pacer.each(0, indexes.length, (at) => {
    const row = rows[indexes[at]!]!;
    if (!hasKey(plan, row)) return;
    sought.set(identity(row, key), indexes[at]!);
    keys.push(pick(row, key));
  });
  for await (const page of rowsHaving(store, entity, key, keys, { select: [], locale, signal: pacer.signal })) {
    for (const row of page) {
      const index = sought.get(identity(row, key));
      if (index !== undefined) existing.add(index);
    }
    await pacer.pause();
  }
  return existing;
}

/** Why the mode does not allow a row whose record exists, or does not. */
export function keyComplaint({ store, entity, mode, locale }: Plan, exists: boolean): string | undefined {
  const texts = exchangeTexts(locale);
  if (exists) return mode === 'insert' ? texts.exists : undefined;
  return mode === 'update' ? texts.doesNotExist : store.can('create', entity) ? undefined : texts.mayNotCreate;
}
