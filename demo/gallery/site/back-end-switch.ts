import { html, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { BACK_ENDS, type BackEndName } from '../data/back-ends.js';
import type { Settings } from './settings.js';

/** OData is offered even without a server, since there are public Northwind services to point it at. */
export function offeredBackEnds({ services }: Settings): BackEndName[] {
  const names = Object.keys(BACK_ENDS) as BackEndName[];
  return names.filter(
    (name) => !BACK_ENDS[name].url || services.includes(name) || (name === 'odata' && services.length),
  );
}

export function switchView(
  settings: Settings,
  chosen: BackEndName,
  choose: (name: BackEndName) => void,
): TemplateResult {
  return html`<div class="switch">
    <div class="segments" role="radiogroup" aria-label="Back end">
      ${offeredBackEnds(settings).map(
        (name) =>
          html`<label><input type="radio" name="back-end" .checked=${live(name === chosen)} @change=${() => choose(name)} />${BACK_ENDS[name].label}</label>`,
      )}
    </div>
    <span>${BACK_ENDS[chosen].url && !settings.services.includes(chosen) ? 'A service of your choice' : BACK_ENDS[chosen].note}</span>
  </div>`;
}

export function serviceUrlView(url: string | undefined, connect: (url: string) => void): TemplateResult {
  const submit = (event: SubmitEvent): void => {
    event.preventDefault();
    connect(String(new FormData(event.target as HTMLFormElement).get('url')));
  };
  return html`<form class="controls" @submit=${submit}>
    <label class="wide">No ASP.NET server is running. Enter the URL of an OData v4 Northwind service
      <input name="url" type="url" required placeholder="https://example.com/odata" .value=${url ?? ''} />
    </label>
    <button class="primary">Connect</button>
  </form>`;
}
