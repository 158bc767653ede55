import { html, nothing, type TemplateResult } from 'lit';
import { fieldsTexts } from '../../locale/en/fields.js';
import { CLOSE, icon, UPLOAD } from '../ui/icons.js';
import { attachmentsOf, attachmentView, fileName, isImage, type Attachment } from '../view/file.js';
import { textBox } from './control.js';
import type { EditorContext } from './editor-context.js';

/** Files wait in the record until it is saved. Their size and type are the rules' to check. */
function picker(context: EditorContext): TemplateResult {
  const { property, locale, label, readOnly, message } = context;
  const texts = fieldsTexts(locale);
  const several = property.type === 'list';
  const files = attachmentsOf(context.value);
  const accept = property.accept ?? property.items?.accept ?? (isImage(property) ? 'image/*' : undefined);
  const action = several ? texts.addFiles : files.length ? texts.replaceFile : texts.chooseFile;

  const add = (chosen: File[]): void => {
    if (!chosen.length) return;
    if (several) void context.set([...attachmentsOf(context.latest()), ...chosen]);
    else if (chosen.length === 1) void context.set(chosen[0]);
    else void context.refuse({ value: chosen }, texts.oneFileOnly);
  };
  const remove = (file: Attachment, event: Event): void => {
    (event.currentTarget as Element).closest('.files')!.querySelector<HTMLElement>('[data-control]')!.focus();
    const rest = files.filter((each) => each !== file);
    if (several || rest.length > 1)
      void (several ? context.set(rest) : context.refuse({ value: rest }, texts.oneFileOnly));
    else void context.set(rest[0] ?? null);
  };
  const onChange = (event: Event): void => {
    const input = event.target as HTMLInputElement;
    add([...input.files!]);
    // Otherwise the same file, chosen again after it was removed, would be no change.
    input.value = '';
  };
  const onDrag = (event: DragEvent): void => {
    if (readOnly || !event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    (event.currentTarget as Element).toggleAttribute('data-dropping', event.type === 'dragover');
    if (event.type === 'drop') add([...event.dataTransfer.files]);
  };
  const browse = (event: Event): void =>
    ((event.currentTarget as Element).previousElementSibling as HTMLElement).click();

  const removeButton = (file: Attachment): TemplateResult =>
    html`<button type="button" class="button quiet square" aria-label=${texts.remove(fileName(file, locale))} @click=${(event: Event) => remove(file, event)}>${icon(CLOSE)}</button>`;
  const chooser = html`<div class="file">
    <input type="file" hidden accept=${accept ?? nothing} ?multiple=${several} @change=${onChange} />
    <button type="button" class="button" data-control aria-label=${`${action}: ${label}`} @click=${browse}>${icon(UPLOAD)}${action}</button>
    <span class="muted">${texts.dropHint}</span>
  </div>`;
  return html`<div class="files tall" role="group" aria-label=${label} ?data-invalid=${message !== undefined} @dragover=${onDrag} @dragleave=${onDrag} @drop=${onDrag}>
    ${files.map((file) => html`<div class="file">${attachmentView(file, context)}${readOnly ? nothing : removeButton(file)}</div>`)}
    ${readOnly ? (files.length ? nothing : html`<span class="muted">${texts.notSet}</span>`) : chooser}
  </div>`;
}

/** Files; or, where the property is text, the address of one. */
export function fileEditor(context: EditorContext): TemplateResult {
  if (context.property.type !== 'string') return picker(context);
  const preview = isImage(context.property) ? attachmentsOf(context.value) : [];
  return html`${textBox(context, { inputMode: 'url', code: true })}
    ${context.inGrid ? nothing : preview.map((file) => html`<div class="preview">${attachmentView(file, context)}</div>`)}`;
}
