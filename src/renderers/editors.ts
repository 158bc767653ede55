// Registers the built-in `edit` renderers. Those of references and collections come with their elements.
import type { PropertyType } from '../schema/types.js';
import type { RenderFunction } from './context.js';
import { booleanEditor, toggleEditor } from './edit/boolean.js';
import { colorEditor } from './edit/color.js';
import type { Editor } from './edit/editor-context.js';
import { enumEditor } from './edit/enum.js';
import { fileEditor } from './edit/file.js';
import { listEditor } from './edit/list.js';
import { numberEditor } from './edit/number.js';
import { addressEditor, objectEditor } from './edit/object.js';
import { passwordEditor } from './edit/password.js';
import { dateEditor, dateTimeEditor, durationEditor, monthEditor, timeEditor, weekEditor } from './edit/temporal.js';
import { codeEditor, jsonEditor, multilineEditor, textEditor } from './edit/text.js';
import { builtIns } from './registry.js';

const BY_TYPE: Record<Exclude<PropertyType, 'reference' | 'collection'>, Editor> = {
  string: textEditor,
  uuid: codeEditor(),
  enum: enumEditor,
  boolean: booleanEditor,
  integer: numberEditor,
  number: numberEditor,
  decimal: numberEditor,
  bigint: numberEditor,
  date: dateEditor,
  time: timeEditor,
  duration: durationEditor,
  datetime: dateTimeEditor,
  binary: fileEditor,
  json: jsonEditor,
  object: objectEditor,
  list: listEditor,
};

const BY_DATA_TYPE: Record<string, Editor> = {
  email: codeEditor('email'),
  phone: codeEditor('tel'),
  url: codeEditor('url'),
  address: addressEditor,
  multiline: multilineEditor,
  password: passwordEditor,
  currency: numberEditor,
  percent: numberEditor,
  color: colorEditor,
  month: monthEditor,
  week: weekEditor,
  toggle: toggleEditor,
  image: fileEditor,
  file: fileEditor,
};

for (const [type, render] of Object.entries(BY_TYPE) as [PropertyType, RenderFunction][]) {
  builtIns.register({ type, mode: 'edit', render });
}
for (const [dataType, render] of Object.entries(BY_DATA_TYPE) as [string, RenderFunction][]) {
  builtIns.register({ dataType, mode: 'edit', render });
}
