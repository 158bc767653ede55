import { filtersTexts } from '../../../../locale/en/filters.js';
import { isQuantifier } from '../../../../query/filters.js';
import type { Condition, Filter } from '../../../../query/types.js';
import { pathLabel } from '../../../../schema/labels.js';
import { propertyAt } from '../../../../schema/paths.js';
import type { Property } from '../../../../schema/types.js';
import type { Grid } from '../../core/grid-core.js';
import { namedTest, valueText, type Test } from './rules.js';

const VALUES_LISTED = 3;
const TEMPORAL = ['date', 'time', 'datetime'];

/** The titles of references that were ticked in a list, by path and key, since a filter holds only the keys. */
const knownTitles = new WeakMap<Grid, Map<string, string>>();

export function rememberTitle(grid: Grid, path: string, key: unknown, title: string): void {
  if (!knownTitles.has(grid)) knownTitles.set(grid, new Map());
  knownTitles.get(grid)!.set(`${path} ${String(key)}`, title);
}

export function listedValueText(grid: Grid, path: string, property: Property, value: unknown): string {
  return (
    knownTitles.get(grid)?.get(`${path} ${String(value)}`) ??
    (valueText(property, value, grid.locale) || filtersTexts(grid.locale).emptyValue)
  );
}

export function testLabel(test: Test, property: Property, locale: string): string {
  const texts = filtersTexts(locale);
  const temporal: Partial<Record<Test, string>> = {
    lt: texts.before,
    le: texts.notAfter,
    gt: texts.after,
    ge: texts.notBefore,
  };
  return (TEMPORAL.includes(property.type) && temporal[test]) || texts[test];
}

function describeCondition(grid: Grid, entity: string, filter: Filter): string {
  const { locale, subject, columns } = grid;
  const texts = filtersTexts(locale);
  const named = namedTest(filter);
  const { path, value, op } = (named ?? filter) as Condition;
  const column = entity === subject!.entity ? columns.all.find((each) => each.filterPaths.includes(path)) : undefined;
  const label = column?.label ?? pathLabel(subject!.schema, entity, path);
  const property = column?.path === path ? column.property : propertyAt(subject!.schema, entity, path);
  const values = (named?.values ?? [value].flat()).map((each) => listedValueText(grid, path, property, each));
  if (named) return texts.condition(label, testLabel(named.test, property, locale), values.join(' – ')).trim();
  const listed =
    values.slice(0, VALUES_LISTED).join(', ') +
    (values.length > VALUES_LISTED ? ` +${values.length - VALUES_LISTED}` : '');
  return texts.condition(label, op === 'ne' ? texts.ne : texts.eq, listed);
}

/** A filter in words. */
export function describeFilter(grid: Grid, filter: Filter, entity = grid.subject!.entity, nested = false): string {
  const texts = filtersTexts(grid.locale);
  const { schema } = grid.subject!;
  if ('and' in filter || 'or' in filter) {
    const [word, parts] = 'and' in filter ? [texts.and, filter.and] : [texts.or, filter.or];
    const text = parts.map((part) => describeFilter(grid, part, entity, true)).join(` ${word} `);
    return nested && parts.length > 1 ? `(${text})` : text;
  }
  if ('not' in filter && !namedTest(filter)) return texts.not(describeFilter(grid, filter.not, entity));
  if (!isQuantifier(filter)) return describeCondition(grid, entity, filter);
  const inner =
    filter.filter && describeFilter(grid, filter.filter, propertyAt(schema, entity, filter.path).entity, true);
  const label = pathLabel(schema, entity, filter.path);
  return inner ? texts[filter.op](label, inner) : texts.condition(label, texts.notEmpty, '').trim();
}
