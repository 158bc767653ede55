import { css, html, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';

export const fieldStyles = css`
  .setting { display: flex; flex-direction: column; gap: 4px; min-width: 0; }
  .setting > span { color: var(--_muted); font-size: 0.9em; }
  .choice { display: flex; align-items: center; gap: 8px; min-height: 26px; cursor: pointer; }
  .choices { min-width: 0; margin: 0; padding: 0; border: 0; }
  .choices legend { margin-bottom: 2px; padding: 0; color: var(--_muted); font-size: 0.9em; }
  .work-bar { width: 100%; height: 6px; overflow: hidden; border: 0; border-radius: 3px; background: var(--_border); appearance: none; }
  .work-bar::-webkit-progress-bar { background: var(--_border); }
  .work-bar::-webkit-progress-value { background: var(--_accent); }
  .work-bar::-moz-progress-bar { background: var(--_accent); }
  .work-bar:indeterminate::-moz-progress-bar { background: none; }
  @media (forced-colors: active) { .work-bar { appearance: auto; } }
`;

export type Choices<Value> = readonly (readonly [value: Value, label: string])[];

export function optionsView<Value>(choices: Choices<Value>, chosen: Value): TemplateResult[] {
  return choices.map(([value, label]) => html`<option .selected=${live(value === chosen)}>${label}</option>`);
}

export function chosenIn<Value>(choices: Choices<Value>, event: Event): Value {
  return choices[(event.target as HTMLSelectElement).selectedIndex]![0];
}

export function selectField<Value>(
  label: string,
  choices: Choices<Value>,
  chosen: Value,
  choose: (value: Value) => void,
): TemplateResult {
  return html`<label class="setting"><span>${label}</span>
    <select class="input" @change=${(event: Event) => choose(chosenIn(choices, event))}>${optionsView(choices, chosen)}</select></label>`;
}

export function radioField<Value>(
  label: string,
  choices: Choices<Value>,
  chosen: Value | undefined,
  choose: (value: Value) => void,
): TemplateResult {
  return html`<fieldset class="choices"><legend>${label}</legend>${choices.map(
    ([value, text]) => html`<label class="choice"><input type="radio" name=${label} .checked=${live(value === chosen)}
      @change=${() => choose(value)}>${text}</label>`,
  )}</fieldset>`;
}

export function checkField(label: string, checked: boolean, set: (checked: boolean) => void): TemplateResult {
  return html`<label class="choice"><input type="checkbox" .checked=${live(checked)}
    @change=${(event: Event) => set((event.target as HTMLInputElement).checked)}>${label}</label>`;
}
