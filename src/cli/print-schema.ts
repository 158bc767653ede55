import type { Schema } from '../schema/types.js';

export const NOTICE = '// Written by "gridwright types". Run it again when the service changes.';

const WIDTH = 120;

function printName(name: string): string {
  return /^[A-Za-z_$][\w$]*$/.test(name) ? name : JSON.stringify(name);
}

/** JSON as source code: on one line where that fits, so that a changed property is one changed line. */
function print(value: unknown, indent: string, before = ''): string {
  if (typeof value !== 'object' || !value) return before + JSON.stringify(value);
  const isList = Array.isArray(value);
  const inner = `${indent}  `;
  const parts = Object.entries(value).map(([name, each]) => print(each, inner, isList ? '' : `${printName(name)}: `));
  const line = before + (isList ? `[${parts.join(', ')}]` : parts.length ? `{ ${parts.join(', ')} }` : '{}');
  if (!line.includes('\n') && indent.length + line.length < WIDTH) return line;
  const [open, close] = isList ? '[]' : '{}';
  return `${before}${open}\n${parts.map((part) => `${inner}${part},\n`).join('')}${indent}${close}`;
}

/** A module that is both TypeScript and JavaScript. */
export function printSchema(schema: Schema): string {
  const data: unknown = JSON.parse(JSON.stringify(schema));
  return `${NOTICE}\nimport { defineSchema } from 'gridwright/core';\n\n${print(data, '', 'export const schema = defineSchema(')});\n`;
}
