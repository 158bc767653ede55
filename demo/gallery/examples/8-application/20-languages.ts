/*
 * Languages
 * Texts, numbers, dates and direction follow the nearest `lang` and `dir`, and switch live. Dictionaries load on
 * demand, and are model-translated. The headings are your schema's labels.
 */
import { html, type RenderResult } from 'gridwright';

const LANGUAGES = ['en', 'de', 'fr', 'es', 'pt', 'it', 'nl', 'pl', 'ru', 'tr', 'ja', 'ko', 'zh', 'ar', 'he'];
const names = new Intl.DisplayNames('en', { type: 'language' });

function choose(event: Event): void {
  const lang = (event.target as HTMLSelectElement).value;
  Object.assign(document.querySelector('gw-grid')!, { lang, dir: ['ar', 'he'].includes(lang) ? 'rtl' : 'ltr' });
}

export default (): RenderResult => html`
  <div class="controls">
    <label>Language
      <select @change=${choose}>
        ${LANGUAGES.map((lang) => html`<option value=${lang} ?selected=${lang === 'de'}>${names.of(lang)}</option>`)}
      </select>
    </label>
  </div>
  <gw-grid lang="de" entity="Orders" editing="dialog" page-size="50" searchable exportable></gw-grid>
`;
