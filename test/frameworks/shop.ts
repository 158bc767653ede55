// What the four applications share. Each shows the same things, so that one test drives them all.
import { createStore, defineSchema, memory } from 'gridwright/core';

const schema = defineSchema({
  Customers: { key: ['id'], properties: { id: { type: 'integer' }, company: { type: 'string', required: true } } },
});

export function customerStore() {
  const Customers = [
    { id: 1, company: 'Alfreds' },
    { id: 2, company: 'Bólido' },
  ];
  return createStore({ adapter: memory({ Customers }), schema });
}

export type Product = { id: number; name: string; stock: number };

export function products(kind: string): Product[] {
  return Array.from({ length: 500 }, (_, index) => ({
    id: index + 1,
    name: `${kind} ${index + 1}`,
    stock: index + 11,
  }));
}

export function summary(rows: readonly Product[]): string {
  return rows
    .slice(0, 3)
    .map(({ name, stock }) => `${name}: ${stock}`)
    .join(', ');
}

/** Counts the cell components that are mounted. Gives the function that counts one off. */
export function countBadge(): () => void {
  const { dataset } = document.documentElement;
  const add = (step: number) => void (dataset.badges = String(Number(dataset.badges ?? 0) + step));
  add(1);
  return () => add(-1);
}
