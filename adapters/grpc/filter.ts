import type { DescField, DescMessage } from '@bufbuild/protobuf';
import { unsupported } from '../../src/data/capabilities.js';
import { isQuantifier, isTextOperator } from '../../src/query/filters.js';
import type { Filter, ResolvedSort } from '../../src/query/types.js';
import { own } from '../../src/schema/paths.js';
import { durationLiteral } from './known-types.js';
import type { GrpcOptions, TextOperator } from './options.js';

const COMPARATORS: Readonly<Record<string, string>> = { eq: '=', ne: '!=', lt: '<', le: '<=', gt: '>', ge: '>=' };
const STRING = 9;

/** A dotted path in the names of the proto file, with the field at its end. */
function locate(message: DescMessage, path: string): { name: string; field: DescField } {
  let holder: DescMessage | undefined = message;
  const fields = path.split('.').map((name) => {
    const field: DescField | undefined = own(holder?.field, name);
    if (!field) throw unsupported(`filter or sort ${message.name} by ${path}`);
    holder = field.message;
    return field;
  });
  return { name: fields.map(({ name }) => name).join('.'), field: fields.at(-1)! };
}

/** The asterisk is escaped because it is the language's wildcard. */
function quote(value: unknown): string {
  return `"${String(value).replace(/["\\*]/g, '\\$&')}"`;
}

function literal(field: DescField, value: unknown): string {
  if (value === null) return 'null';
  const member = field.enum?.values.find(({ localName }) => localName === value);
  if (member) return member.name;
  if (field.message?.typeName === 'google.protobuf.Duration') return durationLiteral(String(value));
  const isText = field.scalar === STRING || field.message?.typeName === 'google.protobuf.StringValue';
  return !isText && /^(true|false|-?[\d.]+(e[+-]?\d+)?)$/.test(String(value)) ? String(value) : quote(value);
}

/** A lowered filter in the language of AIP-160. Its OR binds tighter than its AND, so every group is bracketed. */
export function translateFilter(message: DescMessage, filter: Filter, textFilter: GrpcOptions['textFilter']): string {
  const inner = (node: Filter): string => translateFilter(message, node, textFilter);
  if ('not' in filter) return `NOT (${inner(filter.not)})`;
  if ('and' in filter) return `(${filter.and.map(inner).join(' AND ')})`;
  if ('or' in filter) return `(${filter.or.map(inner).join(' OR ')})`;
  if (isQuantifier(filter)) throw unsupported(`filter ${message.name} with "${filter.op}"`);
  const { path, op, value } = filter;
  if (op === 'in') return inner({ or: (value as unknown[]).map((each) => ({ path, op: 'eq', value: each })) });
  const { name, field } = locate(message, path);
  return isTextOperator(op)
    ? textFilter!(op as TextOperator, name, quote(value))
    : `${name} ${COMPARATORS[op]} ${literal(field, value)}`;
}

export function translateSort(message: DescMessage, sort: readonly ResolvedSort[]): string {
  return sort
    .map(({ path, direction }) => `${locate(message, path).name}${direction === 'desc' ? ' desc' : ''}`)
    .join(', ');
}
