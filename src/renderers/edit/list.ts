import { html, nothing, type TemplateResult } from 'lit';
import { fieldsTexts } from '../../locale/en/fields.js';
import { numberFormat } from '../../schema/format.js';
import { ADD, CLOSE, icon } from '../ui/icons.js';
import type { EditorContext } from './editor-context.js';
import { fileEditor } from './file.js';
import { partContext, setWhole } from './part.js';
import { jsonEditor } from './text.js';

function listNear(event: Event): Element {
  return (event.currentTarget as Element).closest('.items')!;
}

/** The item type's own editor, once for each item. */
export function listEditor(context: EditorContext): TemplateResult {
  const { property, label, locale, readOnly, value } = context;
  const { items: item } = property;
  if (item?.type === 'binary') return fileEditor(context);
  if (!item || !Array.isArray(value ?? [])) return jsonEditor(context);
  const texts = fieldsTexts(locale);
  const items = (value ?? []) as unknown[];
  const latest = (): unknown[] => (context.latest() ?? []) as unknown[];

  const add = async (event: Event): Promise<void> => {
    const list = listNear(event);
    await setWhole(context, [...latest(), null]);
    const added = [...list.querySelectorAll(':scope > .item')].at(-1);
    added?.querySelector<HTMLElement>('input, select, textarea')?.focus();
  };
  const remove = (index: number, event: Event): void => {
    listNear(event).querySelector<HTMLElement>(':scope > .button')!.focus();
    void setWhole(context, latest().toSpliced(index, 1));
  };
  const row = (_: unknown, index: number): TemplateResult => {
    const name = texts.listItem(label, numberFormat(locale).format(index + 1));
    return html`<div class="item">
      <div>${context.renderPart(partContext(context, index, item, name))}</div>
      ${readOnly ? nothing : html`<button type="button" class="button quiet square" aria-label=${texts.remove(name)} @click=${(event: Event) => remove(index, event)}>${icon(CLOSE)}</button>`}
    </div>`;
  };
  return html`<div class="items tall" role="group" aria-label=${label}>
    ${items.map(row)}
    ${readOnly ? (items.length ? nothing : html`<span class="muted">${texts.notSet}</span>`) : html`<button type="button" class="button" aria-label=${texts.addTo(label)} @click=${add}>${icon(ADD)}${texts.add}</button>`}
  </div>`;
}
