import { defineTexts } from '../registry.js';

export const groupingTexts = defineTexts('grouping', {
  groupedBy: 'Grouped by',
  ungroup: (column: string): string => `Stop grouping by ${column}`,
  empty: '(Empty)',
  expand: 'Expand',
  collapse: 'Collapse',
  details: 'Details',
  totals: 'Totals',
  count: 'Count',
  sum: 'Sum',
  avg: 'Avg',
  min: 'Min',
  max: 'Max',
});
