import { html } from 'lit';
import type { RenderContext, RenderResult } from '../../renderers/context.js';
import { safeUrl } from '../../renderers/view/safe-url.js';
import { titleView } from '../../renderers/view/text.js';
import { keyOf } from '../../schema/keys.js';
import { entityOf, isRow } from '../../schema/paths.js';
import type { Key } from '../../schema/types.js';
import type { FieldContext } from '../property/field-context.js';

/** The key of the stored record that a reference points to, if the user may look at it. */
export function targetKey({ value, property, store }: RenderContext): Key | undefined {
  const entity = entityOf(store.schema!, property.entity!);
  const stored = isRow(value) && entity.key.every((name) => value[name] != null);
  return stored && store.can('read', property.entity!) ? keyOf(entity, value) : undefined;
}

export function targetAddress(context: FieldContext): string | undefined {
  const key = targetKey(context);
  const address = key === undefined ? undefined : context.linkTo?.(context.property.entity!, key);
  return address && safeUrl(address);
}

/** Shows the target in a dialog, which leaves the form behind it as it is. */
export async function showTarget(context: RenderContext, opener: Element): Promise<void> {
  const { viewRecord } = await import('./record-dialog.js');
  viewRecord(opener.getRootNode() as ShadowRoot, context, targetKey(context)!);
}

export function referenceView(context: FieldContext): RenderResult {
  const title = titleView(context);
  if (context.inGrid || targetKey(context) === undefined) return title;
  const href = targetAddress(context);
  return href
    ? html`<a class="link" part="link" href=${href}>${title}</a>`
    : html`<button type="button" class="link" part="link" aria-haspopup="dialog" @click=${(event: Event) => showTarget(context, event.currentTarget as Element)}>${title}</button>`;
}
