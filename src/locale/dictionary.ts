import type { appTexts } from './en/app.js';
import type { authTexts } from './en/auth.js';
import type { collectionTexts } from './en/collection.js';
import type { columnsTexts } from './en/columns.js';
import type { commonTexts } from './en/common.js';
import type { editingTexts } from './en/editing.js';
import type { exchangeTexts } from './en/exchange.js';
import type { fieldsTexts } from './en/fields.js';
import type { filtersTexts } from './en/filters.js';
import type { formTexts } from './en/form.js';
import type { gridTexts } from './en/grid.js';
import type { groupingTexts } from './en/grouping.js';
import type { inputTexts } from './en/input.js';
import type { rangeTexts } from './en/range.js';
import type { savingTexts } from './en/saving.js';
import type { validationTexts } from './en/validation.js';

/** Every visible text, by area. */
export interface Dictionary {
  common: ReturnType<typeof commonTexts>;
  input: ReturnType<typeof inputTexts>;
  grid: ReturnType<typeof gridTexts>;
  filters: ReturnType<typeof filtersTexts>;
  columns: ReturnType<typeof columnsTexts>;
  grouping: ReturnType<typeof groupingTexts>;
  editing: ReturnType<typeof editingTexts>;
  range: ReturnType<typeof rangeTexts>;
  validation: ReturnType<typeof validationTexts>;
  saving: ReturnType<typeof savingTexts>;
  fields: ReturnType<typeof fieldsTexts>;
  form: ReturnType<typeof formTexts>;
  collection: ReturnType<typeof collectionTexts>;
  app: ReturnType<typeof appTexts>;
  exchange: ReturnType<typeof exchangeTexts>;
  auth: ReturnType<typeof authTexts>;
}

export type DictionaryOverlay = { [Area in keyof Dictionary]?: Partial<Dictionary[Area]> };
