import { isSafeNumber, LosslessNumber } from 'lossless-json';
import { own } from '../../src/schema/paths.js';
import type { Property, Row } from '../../src/schema/types.js';

const LONG_NUMBER = /[\d.]{16}/;
// The closing quote is optional so that text which is cut short is scanned once, not once for each quote in it.
const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"?|-?\d+(?:\.\d+)?(?:[eE][+-]?\d+)?/g;

/** A whole number past 2^53 counts as changed even where a float holds it, since its neighbours would be. */
function survivesFloat(token: string): boolean {
  return token.length < 16 || isSafeNumber(token) || (token.includes('.') && String(Number(token)) === token);
}

/** Quoting first lets the engine's parser do the work, which is faster and treats `__proto__` as an ordinary key. */
function quoteLongNumbers(text: string, prefix = ''): string {
  if (!LONG_NUMBER.test(text)) return text;
  return text.replace(STRING_OR_NUMBER, (token) =>
    token[0] === '"' || survivesFloat(token) ? token : `"${prefix}${token}"`,
  );
}

/** A prefix that no text in the data starts with. */
function newMarker(): string {
  return `exact${crypto.getRandomValues(new Uint32Array(4)).join('')}:`;
}

/** Parses JSON, giving the digits as a string for any number that a float would change. */
export function parseJson(text: string): unknown {
  return JSON.parse(quoteLongNumbers(text));
}

/** Parses JSON that is to be sent back: `stringifyJson` writes its long numbers bare again, digit for digit. */
export function parseExactJson(text: string): unknown {
  const marker = newMarker();
  return JSON.parse(quoteLongNumbers(text, marker), (_, value: unknown) =>
    typeof value === 'string' && value.startsWith(marker) ? exactNumber(value.slice(marker.length)) : value,
  );
}

/** Marks digits to be written as a bare JSON number, however many there are. */
export function exactNumber(digits: string): unknown {
  return new LosslessNumber(digits);
}

export function stringifyJson(value: unknown): string {
  // The library's own writer takes any object with a member `isLosslessNumber` for a number, a user's too.
  const marker = newMarker();
  const text = JSON.stringify(value, (_, member: unknown) =>
    member instanceof LosslessNumber || typeof member === 'bigint' ? `${marker}${member.toString()}` : member,
  ) as string | undefined;
  return text?.replace(new RegExp(`"${marker}([^"]+)"`, 'g'), '$1') ?? 'null';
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
    await encodeValue(own(properties, name), value, quoteNumbers),
  ]);
  return Object.fromEntries(await Promise.all(entries)) as Row;
}
