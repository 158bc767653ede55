import { html, type TemplateResult } from 'lit';
import { humanize } from '../../schema/labels.js';
import type { Property } from '../../schema/types.js';
import { addressPart } from '../view/address.js';
import type { EditorContext } from './editor-context.js';
import { partContext } from './part.js';
import { jsonEditor, multilineEditor } from './text.js';

function member(context: EditorContext, name: string, property: Property): unknown {
  if (context.renderMember) return context.renderMember(name);
  const label = property.label ?? humanize(name);
  return html`<span class="label" aria-hidden="true">${label}</span>${context.renderPart(partContext(context, name, property, label))}`;
}

/** A field for each member; JSON where the schema names none. */
export function objectEditor(context: EditorContext): TemplateResult {
  const members = Object.entries(context.property.properties ?? {}).filter(([, { hidden }]) => hidden !== true);
  if (!members.length) return jsonEditor(context);
  const isWide = (name: string, { type }: Property): boolean =>
    type === 'object' ||
    type === 'list' ||
    (context.property.dataType === 'address' && /line/.test(addressPart(name) ?? ''));
  return html`<div class="members tall" role="group" aria-label=${context.label}>
    ${members.map(([name, property]) => html`<div class=${isWide(name, property) ? 'wide' : ''}>${member(context, name, property)}</div>`)}
  </div>`;
}

export function addressEditor(context: EditorContext): TemplateResult {
  return context.property.type === 'object' ? objectEditor(context) : multilineEditor(context);
}
