import Big from 'big.js';
import { comparatorFor } from '../schema/compare.js';
import { toDecimal } from '../schema/decimal.js';
import { isNumeric } from '../schema/paths.js';
import type { Property } from '../schema/types.js';
import type { AggregateRule } from './types.js';

function exact(value: unknown): Big {
  const digits = toDecimal(value as string | number);
  if (digits === undefined) throw new TypeError(`"${String(value)}" is not a number.`);
  return new Big(digits);
}

/**
 * The short decimal that a rule's float arithmetic just missed, as `3 * 0.1` misses 0.3. Left in, the error would be
 * shown, and would round `3 * 1.115` down. A result such as a third has no short form, and stays as it is.
 */
export function withoutFloatError(value: unknown): unknown {
  if (typeof value !== 'number' || Number.isInteger(value)) return value;
  const short = Number(value.toPrecision(12));
  return short === Number(value.toPrecision(15)) ? short : value;
}

/** Rounds half away from zero to the property's scale, for values that a rule worked out. */
export function roundToScale(property: Property, value: unknown): unknown {
  const { scale, type } = property;
  if (scale === undefined || value == null || !isNumeric(property)) return value;
  const rounded = toDecimal(exact(value).round(scale, Big.roundHalfUp).toFixed());
  return type === 'number' || type === 'integer' ? Number(rounded) : rounded;
}

/** Skips empty values. Sums never pass through a float: they are numbers only if the values are. */
export function aggregate(op: AggregateRule['op'], property: Property, values: readonly unknown[]): unknown {
  const present = values.filter((value) => value != null);
  if (op === 'count') return present.length;
  if (op === 'sum') {
    const sum = present.reduce<Big>((total, value) => total.plus(exact(value)), new Big(0));
    return property.type === 'integer' || property.type === 'number' ? sum.toNumber() : toDecimal(sum.toFixed());
  }
  const compare = comparatorFor(property);
  const sign = op === 'min' ? 1 : -1;
  return present.reduce((best, value) => (sign * compare(value, best) < 0 ? value : best), present[0] ?? null);
}
