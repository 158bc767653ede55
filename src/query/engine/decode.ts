import { decodeValue } from '../../schema/coerce.js';
import type { Property } from '../../schema/types.js';

const EXACT_DECIMAL = /^(?!-0$)-?(?:0|[1-9]\d*)(?:\.\d*[1-9])?$/;
const FULL_DATETIME = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(?:\.\d+)?(?:Z|[+-]\d\d:\d\d)?$/;
const DATE_LENGTH = 10;

/** Gives what `decodeValue` gives, several times faster for the many values that are in their form already. */
export function decoderFor(property: Property): (value: unknown) => unknown {
  const decode = (value: unknown): unknown => decodeValue(property, value);
  switch (property.type) {
    case 'string':
    case 'enum':
      return (value) => (typeof value === 'string' ? value : decode(value));
    case 'integer':
    case 'number':
      return (value) => (typeof value === 'number' ? value : decode(value));
    case 'decimal':
    case 'bigint':
      return (value) => {
        const text = typeof value === 'number' && property.type === 'decimal' ? String(value) : value;
        return typeof text === 'string' && EXACT_DECIMAL.test(text) ? text : decode(value);
      };
    case 'date':
      return (value) => (typeof value === 'string' && value.length === DATE_LENGTH ? value : decode(value));
    case 'datetime':
      return (value) => (typeof value === 'string' && FULL_DATETIME.test(value) ? value : decode(value));
    default:
      return decode;
  }
}
