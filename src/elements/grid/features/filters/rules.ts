// A filter as the user edits it: typed text and named tests, which may not make a valid filter yet.
import type { Capabilities } from '../../../../data/contract.js';
import { filtersTexts } from '../../../../locale/en/filters.js';
import { allOf, anyOf, isQuantifier, negate } from '../../../../query/filters.js';
import type { Condition, Filter } from '../../../../query/types.js';
import { formatValue } from '../../../../schema/format.js';
import { parseDate } from '../../../../schema/parse-temporal.js';
import { parseValue } from '../../../../schema/parse.js';
import { coerce, tryCoerce } from '../../../../schema/coerce.js';
import { addDays } from '../../../../schema/temporal.js';
import type { Property } from '../../../../schema/types.js';

export type Test = Exclude<Condition['op'], 'in'> | 'notContains' | 'notEmpty';

/** Something that can be filtered by. */
export interface Field {
  readonly path: string;
  readonly label: string;
  readonly property: Property;
}

export interface Rule {
  readonly kind: 'rule';
  field: Field;
  test: Test;
  texts: string[];
  /** The filter that it came from, kept until it is edited: text may hold less than a value does. */
  original?: Filter;
  problem?: string;
}

export interface RuleGroup {
  readonly kind: 'group';
  join: 'and' | 'or';
  readonly children: RuleNode[];
}

/** A filter that the editor has no form for. It can be kept or removed. */
export interface OpaqueRule {
  readonly kind: 'opaque';
  readonly original: Filter;
}

export type RuleNode = Rule | RuleGroup | OpaqueRule;

const NEGATED = { notContains: 'contains', notEmpty: 'isEmpty' } as const;
const EMPTINESS: Test[] = ['isEmpty', 'notEmpty'];

/** The tests that suit a type and that the service can do, the likeliest first. */
export function testsFor({ type }: Property, can: Capabilities): Test[] {
  const tests: Test[] =
    type === 'string'
      ? ['contains', 'notContains', 'eq', 'ne', 'startsWith', 'endsWith']
      : ['boolean', 'enum', 'uuid'].includes(type)
        ? ['eq', 'ne']
        : ['eq', 'ne', 'gt', 'ge', 'lt', 'le', 'between'];
  return [...tests, ...EMPTINESS].filter((test) =>
    test === 'notContains' || test === 'notEmpty'
      ? can.not && can.operators.includes(NEGATED[test])
      : can.operators.includes(test),
  );
}

export function operandCount(test: Test): number {
  return EMPTINESS.includes(test) ? 0 : test === 'between' ? 2 : 1;
}

export function blankRule(field: Field, can: Capabilities): Rule {
  return { kind: 'rule', field, test: testsFor(field.property, can)[0] ?? 'eq', texts: [] };
}

/** The test and operands of a condition or its negation, if the editor has a name for it. */
export function namedTest(filter: Filter): { path: string; test: Test; values: unknown[] } | undefined {
  const inner = 'not' in filter ? filter.not : filter;
  if (!('op' in inner) || isQuantifier(inner) || inner.op === 'in') return undefined;
  const op = inner.value === null && (inner.op === 'eq' || inner.op === 'ne') ? undefined : inner.op;
  const test = inner === filter ? op : op === 'contains' ? 'notContains' : op === 'isEmpty' ? 'notEmpty' : undefined;
  return test && { path: inner.path, test, values: operandCount(test) ? [inner.value].flat() : [] };
}

export function valueText(property: Property, value: unknown, locale: string): string {
  return formatValue(property, tryCoerce(property, value) ?? value, locale);
}

export function toRules(filter: Filter, fields: readonly Field[], locale: string): RuleNode {
  if ('and' in filter || 'or' in filter) {
    const [join, parts] = 'and' in filter ? (['and', filter.and] as const) : (['or', filter.or] as const);
    return { kind: 'group', join, children: parts.map((part) => toRules(part, fields, locale)) };
  }
  const named = namedTest(filter);
  const field = fields.find(({ path }) => path === named?.path);
  if (!named || !field) return { kind: 'opaque', original: filter };
  return {
    kind: 'rule',
    field,
    test: named.test,
    texts: named.values.map((value) => valueText(field.property, value, locale)),
    original: filter,
  };
}

/** A test of a datetime against whole days, as this device's calendar has them. */
function dayFilter({ field: { path, property }, test }: Rule, [first, last = first]: string[]): Filter {
  const [start, end] = [first!, addDays(last!, 1)].map((day) => coerce(property, day, path));
  const within: Filter = {
    and: [
      { path, op: 'ge', value: start },
      { path, op: 'lt', value: end },
    ],
  };
  if (test === 'lt' || test === 'ge') return { path, op: test, value: start };
  if (test === 'gt' || test === 'le') return { path, op: test === 'gt' ? 'ge' : 'lt', value: end };
  return test === 'ne' ? negate(within) : within;
}

function ruleFilter(rule: Rule, locale: string): Filter | undefined {
  const {
    field: { path, property },
    test,
  } = rule;
  const texts = Array.from({ length: operandCount(test) }, (_, index) => rule.texts[index] ?? '');
  rule.problem = undefined;
  if (rule.original) return rule.original;
  if (texts.length && texts.every((text) => !text.trim())) return undefined;
  const days = texts.map((text) => (property.type === 'datetime' ? parseDate(text, locale) : undefined));
  if (days.length && !days.includes(undefined)) return dayFilter(rule, days as string[]);

  const parsed = texts.map((text) => parseValue(property, text, locale));
  const values = parsed.map((each) => (each.ok ? each.value : undefined));
  rule.problem =
    parsed.find((each) => !each.ok)?.message ?? (values.includes(null) ? filtersTexts(locale).bothBounds : undefined);
  const operand = values.length ? { value: test === 'between' ? values : values[0] } : {};
  return test === 'notContains' || test === 'notEmpty'
    ? { not: { path, op: NEGATED[test], ...operand } }
    : { path, op: test, ...operand };
}

/** The filter that the rules stand for, without those left blank. Sets `problem` on each that cannot be read. */
export function toFilter(node: RuleNode, locale: string): Filter | undefined {
  if (node.kind === 'opaque') return node.original;
  if (node.kind === 'rule') return ruleFilter(node, locale);
  const parts = node.children.flatMap((child) => toFilter(child, locale) ?? []);
  return parts.length ? (node.join === 'and' ? allOf(parts) : anyOf(parts)) : undefined;
}

export function hasProblem(node: RuleNode): boolean {
  return node.kind === 'group' ? node.children.some(hasProblem) : node.kind === 'rule' && node.problem !== undefined;
}
