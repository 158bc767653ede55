import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { generateNorthwind } from './generate.js';

function readTable(folder, table) {
  const file = join(folder, `${table}.json`);
  let rows;
  try {
    rows = JSON.parse(readFileSync(file, 'utf8'));
  } catch (cause) {
    const reason = cause.code === 'ENOENT' ? 'there is no such file' : cause.message;
    throw new Error(`The demo data ${file} cannot be read: ${reason}.`, { cause });
  }
  if (!Array.isArray(rows)) throw new Error(`The demo data ${file} must hold an array of rows.`);
  return rows;
}

/** Northwind's rows by table: from a folder with a JSON file for each table, or else generated. */
export function loadNorthwind(folder) {
  const generated = generateNorthwind();
  if (!folder) return generated;
  return Object.fromEntries(Object.keys(generated).map((table) => [table, readTable(folder, table)]));
}
