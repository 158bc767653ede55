import { coerce } from '../schema/coerce.js';
import { DataError } from '../schema/data-error.js';
import { isRow, isScalar, resolvePath } from '../schema/paths.js';
import { suggest } from '../schema/suggest.js';
import type { Property, Schema } from '../schema/types.js';
import { allOf, ALWAYS, anyOf, isAlways, isNever, isQuantifier, isTextOperator, negate, NEVER } from './filters.js';
import { OPERATORS, type Condition, type Filter, type Quantifier } from './types.js';

const MAX_FILTER_DEPTH = 32;
const MAX_FILTER_TERMS = 10_000;

function invalid(message: string): never {
  throw new DataError('validation', message);
}

/** The property at a path that holds at most one value for each row, and that the service knows. */
export function singleValued(schema: Schema, entity: string, path: string): Property {
  const steps = resolvePath(schema, entity, path);
  const many = steps.slice(0, -1).find(({ property }) => property.type === 'collection');
  if (many)
    invalid(`"${path}" leads through the collection ${many.name}, so it has many values. In a filter, use any or all.`);
  if (steps.some(({ property }) => property.local)) {
    throw new DataError(
      'unsupported',
      `The service does not know "${path}", so it cannot filter, sort or group by it.`,
    );
  }
  return steps.at(-1)!.property;
}

function resolveCondition({ path, op, value }: Condition, property: Property): Filter {
  if (!isScalar(property) && (op !== 'isEmpty' || property.type === 'collection')) {
    invalid(`"${path}" is a ${property.type}, which "${op}" cannot test. Name a property inside it.`);
  }
  if (op === 'isEmpty') {
    // Every service can test a foreign key, but not every one a reference.
    const { foreignKey, inverse } = property;
    const holder = path.slice(0, path.lastIndexOf('.') + 1);
    return foreignKey?.length && !inverse
      ? anyOf(foreignKey.map((name) => ({ path: holder + name, op })))
      : { path, op };
  }
  if (value === undefined) invalid(`The filter "${path} ${op}" has no value.`);
  if (isTextOperator(op)) {
    if (property.type !== 'string') invalid(`"${op}" tests text, and "${path}" is of type ${property.type}.`);
    return value === null ? NEVER : { path, op, value: coerce(property, value, path) };
  }
  if (op !== 'in' && op !== 'between') {
    return value === null && op !== 'eq' && op !== 'ne' ? NEVER : { path, op, value: coerce(property, value, path) };
  }
  if (!Array.isArray(value) || (op === 'between' && value.length !== 2)) {
    invalid(`The filter "${path} ${op}" takes an array${op === 'in' ? '' : ' of two bounds'}.`);
  }
  const values = value.map((each: unknown) => coerce(property, each, path));
  if (op === 'in') return values.length ? { path, op, value: [...new Set(values)] } : NEVER;
  return values.includes(null) ? NEVER : { path, op, value: values };
}

/**
 * Checks a filter against the schema, puts its values in their properties' forms and folds constant branches,
 * so that `ALWAYS` and `NEVER` can stand only at the top.
 */
export function resolveFilter(schema: Schema, root: string, filter: Filter): Filter {
  let terms = 0;

  function resolveQuantifier(entity: string, { path, op, filter: inner, ...rest }: Quantifier, depth: number): Filter {
    if (Object.values(rest).some(isRow)) invalid(`The test for "${path} ${op}" belongs in "filter".`);
    const property = singleValued(schema, entity, path);
    if (property.type !== 'collection')
      invalid(`"${op}" tests a collection, and "${path}" is of type ${property.type}.`);
    const resolved = inner ? resolve(property.entity!, inner, depth + 1) : ALWAYS;
    if (isAlways(resolved)) return op === 'all' ? ALWAYS : { path, op };
    if (isNever(resolved)) return op === 'any' ? NEVER : { not: { path, op: 'any' } };
    return { path, op, filter: resolved };
  }

  function resolve(entity: string, node: Filter, depth: number): Filter {
    if (depth > MAX_FILTER_DEPTH)
      throw new DataError('limit', `A filter may be nested at most ${MAX_FILTER_DEPTH} deep.`);
    if (!isRow(node as unknown)) invalid(`A filter must be an object, and ${JSON.stringify(node)} is not.`);
    terms += 'value' in node && Array.isArray(node.value) ? node.value.length : 1;
    if (terms > MAX_FILTER_TERMS)
      throw new DataError('limit', `A filter may hold at most ${MAX_FILTER_TERMS} terms and values.`);
    const each = (nodes: readonly Filter[]): Filter[] =>
      Array.isArray(nodes)
        ? nodes.map((child: Filter) => resolve(entity, child, depth + 1))
        : invalid('"and" and "or" take an array.');
    // Reading only a part of such a filter would widen it.
    if (['and', 'or', 'not', 'op'].filter((name) => name in node).length !== 1)
      invalid(
        `A filter has exactly one of "op", "and", "or" and "not", and this one has: ${Object.keys(node).join(', ')}.`,
      );
    if ('and' in node) return allOf(each(node.and));
    if ('or' in node) return anyOf(each(node.or));
    if ('not' in node) return negate(resolve(entity, node.not, depth + 1));
    if (!OPERATORS.includes(node.op))
      invalid(`There is no operator "${node.op}". ${suggest(String(node.op), OPERATORS)}`);
    return isQuantifier(node)
      ? resolveQuantifier(entity, node, depth)
      : resolveCondition(node, singleValued(schema, entity, node.path));
  }

  return resolve(root, filter, 1);
}
