import { isSafeNumber, LosslessNumber, stringify } from 'lossless-json';
import type { Property, Row } from '../../src/schema/types.js';

const LONG_NUMBER = /[\d.]{16}/;
const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;

/** Parses JSON, giving the digits as a string for any number that a float would change. */
export function parseJson(text: string): unknown {
  // Quoting first lets the engine's parser do the work, which is faster and treats `__proto__` as an ordinary key.
  const quoted = LONG_NUMBER.test(text)
    ? text.replace(STRING_OR_NUMBER, (token) =>
        token[0] === '"' || token.length < 16 || isSafeNumber(token) ? token : `"${token}"`,
      )
    : text;
  return JSON.parse(quoted);
}

/** Marks digits to be written as a bare JSON number, however many there are. */
export function exactNumber(digits: string): unknown {
  return new LosslessNumber(digits);
}

export function stringifyJson(value: unknown): string {
  return stringify(value) ?? 'null';
}

export async function toBase64(file: Blob): Promise<string> {
  const bytes = new Uint8Array(await file.arrayBuffer());
  const chunks: string[] = [];
  for (let start = 0; start < bytes.length; start += 0x8000)
    chunks.push(String.fromCharCode(...bytes.subarray(start, start + 0x8000)));
  return btoa(chunks.join(''));
}

/** A value as most JSON services take it: exact numbers bare (or quoted, on request), and files as base64. */
export async function encodeValue(
  property: Property | undefined,
  value: unknown,
  quoteNumbers = false,
): Promise<unknown> {
  if (value == null || !property) return value ?? null;
  switch (property.type) {
    case 'decimal':
    case 'bigint':
      return quoteNumbers ? value : exactNumber(String(value));
    case 'binary':
      return value instanceof Blob ? toBase64(value) : ((value as Row).data ?? value);
    case 'list':
      return Promise.all((value as unknown[]).map((item) => encodeValue(property.items, item, quoteNumbers)));
    case 'object':
      return encodeValues(property.properties ?? {}, value as Row, quoteNumbers);
    default:
      return value;
  }
}

export async function encodeValues(
  properties: Readonly<Record<string, Property>>,
  values: Readonly<Row>,
  quoteNumbers = false,
): Promise<Row> {
  const entries = Object.entries(values).map(async ([name, value]) => [
    name,
    await encodeValue(properties[name], value, quoteNumbers),
  ]);
  return Object.fromEntries(await Promise.all(entries)) as Row;
}
