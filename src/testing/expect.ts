import { DataError, messageOf, type DataErrorKind } from '../schema/data-error.js';
import type { Property, Row } from '../schema/types.js';
import { propertyOf, rankOf } from './oracle.js';

export function show(value: unknown): string {
  const text = JSON.stringify(value) ?? 'undefined';
  return text.length > 600 ? `${text.slice(0, 600)}…` : text;
}

export function expectThat(condition: unknown, complaint: string): asserts condition {
  if (!condition) throw new Error(complaint);
}

export function expectEqual(actual: unknown, expected: unknown, what: string): void {
  const equal = JSON.stringify(actual) === JSON.stringify(expected);
  expectThat(equal, `${what}: expected ${show(expected)}, got ${show(actual)}`);
}

/** The same texts, each as often, in any order. */
export function expectSameSet(actual: readonly string[], expected: readonly string[], what: string): void {
  const extra = [...actual];
  const missing = expected.filter((each) => !extra.includes(each) || !extra.splice(extra.indexOf(each), 1));
  const list = (texts: string[]): string => texts.slice(0, 20).join(' ') || 'nothing';
  expectThat(!missing.length && !extra.length, `${what}: missing ${list(missing)}; unexpected ${list(extra)}`);
}

/** Times may be spelt in any way that means the same; every other value has one form. */
export function expectValue(property: Property, actual: unknown, expected: unknown, what: string): void {
  const temporal = ['time', 'duration', 'datetime'].includes(property.type);
  const isInstant = (value: unknown): boolean => /T.*[Z+-]/.test(String(value));
  const respelt =
    temporal &&
    typeof actual === 'string' &&
    expected !== null &&
    rankOf(property, actual) === rankOf(property, expected) &&
    isInstant(actual) === isInstant(expected);
  if (!respelt) expectEqual(actual, expected, what);
}

export function expectValues(entity: string, actual: Row | null | undefined, expected: Row, what: string): void {
  expectThat(actual, `${what}: there is no such row`);
  for (const [name, value] of Object.entries(expected))
    expectValue(propertyOf(entity, name), actual[name], value, `${what}, ${name}`);
}

export function expectKind(error: unknown, kinds: readonly DataErrorKind[], what: string): void {
  const got = error instanceof DataError ? `"${error.kind}" (${error.message})` : error ? messageOf(error) : 'success';
  const fits = error instanceof DataError && kinds.includes(error.kind);
  expectThat(fits, `${what}: expected a DataError of kind ${kinds.join(' or ')}, got ${got}`);
}

/** What a promise rejects with; `undefined` if it resolves. */
export function rejectionOf(promise: Promise<unknown>): Promise<unknown> {
  return promise.then(
    () => undefined,
    (error: unknown) => error,
  );
}
