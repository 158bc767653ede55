// Registers the built-in `view` renderers. The grid loads this only for columns that are more than plain text.
import { PROPERTY_TYPES } from '../schema/coerce.js';
import { isRelation } from '../schema/paths.js';
import type { PropertyType } from '../schema/types.js';
import type { RenderFunction } from './context.js';
import { builtIns, resolveRenderer } from './registry.js';
import { addressView } from './view/address.js';
import { colorView } from './view/color.js';
import { fileView } from './view/file.js';
import { emailView, phoneView, urlView } from './view/link.js';
import { listView } from './view/list.js';
import { MONTH, periodText, WEEK } from './view/period.js';
import { countView, jsonView, textView, titleView } from './view/text.js';

export { viewStyles } from './view/view.styles.js';

const BY_TYPE: Partial<Record<PropertyType, RenderFunction>> = {
  binary: fileView,
  json: jsonView,
  list: listView,
  reference: titleView,
  collection: countView,
};

const BY_DATA_TYPE: Record<string, RenderFunction> = {
  email: emailView,
  phone: phoneView,
  url: urlView,
  address: addressView,
  multiline: textView,
  password: textView,
  currency: textView,
  percent: textView,
  toggle: textView,
  color: colorView,
  month: (context) => periodText(MONTH, context),
  week: (context) => periodText(WEEK, context),
  image: fileView,
  file: fileView,
};

for (const type of PROPERTY_TYPES) {
  // The elements of relations bring richer viewers, and a bundler may run their modules before this one.
  if (isRelation({ type }) && resolveRenderer({ type }, 'view')) continue;
  builtIns.register({ type, mode: 'view', render: BY_TYPE[type] ?? textView });
}
for (const [dataType, render] of Object.entries(BY_DATA_TYPE)) builtIns.register({ dataType, mode: 'view', render });
