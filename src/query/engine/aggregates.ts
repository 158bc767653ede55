import Big from 'big.js';
import { comparatorFor } from '../../schema/compare.js';
import { toDecimal } from '../../schema/decimal.js';
import type { Property } from '../../schema/types.js';
import type { Aggregate } from '../types.js';
import { compareWith, orderingFor } from './ordering.js';

/** Takes values one by one, none of them null. */
export interface Accumulator {
  add(value: unknown): void;
  result(): unknown;
}

/** A float tells apart all decimals of this many digits. */
const SAFE_DIGITS = 15;
const MAX_UNITS = 10 ** SAFE_DIGITS;
const UNITS_PER_ONE = 10_000;

function sumOrAverage(property: Property, op: Aggregate['op'], sum: Big, count: number): unknown {
  const result = op === 'sum' ? sum : sum.div(count);
  return property.type === 'decimal' || property.type === 'bigint' ? result.toFixed() : result.toNumber();
}

/** An aggregate of values. Sums are exact: they are added as decimals, whatever the type. */
export function aggregateValues(
  property: Property,
  op: Aggregate['op'],
  all: readonly unknown[],
  locale?: string,
): unknown {
  const values = all.filter((value) => value != null);
  if (!values.length) return null;
  if (op === 'min' || op === 'max') {
    const compare = comparatorFor(property, locale);
    const sign = op === 'min' ? 1 : -1;
    return values.reduce((best, value) => (sign * compare(value, best) < 0 ? value : best));
  }
  const sum = values.reduce<Big>((total, value) => total.plus(value as string), new Big(0));
  return sumOrAverage(property, op, sum, values.length);
}

function extreme(property: Property, sign: number, locale?: string): Accumulator {
  const ordering = orderingFor(property, locale);
  let best: unknown = null;
  let order: ((value: unknown) => number) | undefined;
  return {
    add(value) {
      if (!order || sign * order(value) < 0) order = compareWith(ordering, (best = value));
    },
    result: () => best,
  };
}

/** Adds ordinary amounts as whole ten-thousandths, which is as exact as adding decimals and many times faster. */
function total(property: Property, op: Aggregate['op']): Accumulator {
  let [sum, units, count] = [new Big(0), 0, 0];
  const carry = (): void => {
    [sum, units] = [sum.plus(new Big(units).div(UNITS_PER_ONE)), 0];
  };
  return {
    add(value) {
      const short = typeof value === 'string' && value.length <= SAFE_DIGITS && /^-?\d+(?:\.\d+)?$/.test(value);
      const number = typeof value === 'number' || short ? Number(value) : NaN;
      const scaled = Math.round(number * UNITS_PER_ONE);
      if (Math.abs(scaled) < MAX_UNITS && scaled / UNITS_PER_ONE === number) {
        if (Math.abs((units += scaled)) > MAX_UNITS) carry();
      } else {
        const digits = toDecimal(String(value));
        if (digits === undefined) return;
        sum = sum.plus(digits);
      }
      count++;
    },
    result() {
      carry();
      return count ? sumOrAverage(property, op, sum, count) : null;
    },
  };
}

/** Gives what `aggregateValues` gives, but leaves out of a sum what is no number, such as a stray "n/a". */
export function accumulatorFor(property: Property, op: Aggregate['op'], locale?: string): Accumulator {
  return op === 'min' || op === 'max' ? extreme(property, op === 'min' ? 1 : -1, locale) : total(property, op);
}
