/*
 * Your own service
 * Paste the URL of an OData, GraphQL or REST service, and get a back office for it. Your browser talks to the
 * service directly, so it must allow this origin (CORS). Edits are real. The header is kept only while this page is
 * open.
 * @standalone
 */
import { html, render, type TemplateResult } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import { codeView } from '../site/code.js';

function guessAdapter(url: string): string {
  return /graphql/i.test(url) ? 'graphql' : /odata|\.svc|\$metadata/i.test(url) ? 'odata' : 'rest';
}

export default (): TemplateResult => {
  const result = Object.assign(document.createElement('div'), { className: 'live' });

  function connect(event: SubmitEvent): void {
    event.preventDefault();
    const fields = Object.fromEntries(new FormData(event.target as HTMLFormElement)) as Record<string, string>;
    const url = fields.url!.trim().replace(/\/\$metadata$/, '');
    const adapter = fields.adapter || guessAdapter(fields.url!);
    const options = fields.authorization ? { headers: { Authorization: fields.authorization } } : undefined;
    const markup = `<gw-source adapter="${adapter}" src="${url}">\n  <gw-app></gw-app>\n</gw-source>`;
    // The route of the service before would name nothing in this one.
    history.replaceState(history.state, '', location.pathname);
    const app = html`<gw-source adapter=${adapter} src=${url} .options=${options}><gw-app></gw-app></gw-source>`;
    render(html`${keyed(event, app)}${codeView('index.html', markup)}`, result);
  }

  return html`<form class="controls" @submit=${connect}>
      <label class="wide">Service URL <input name="url" required inputmode="url" placeholder="https://example.com/odata" /></label>
      <label>Protocol
        <select name="adapter">
          <option value="">From the URL</option>
          <option value="odata">OData v4</option>
          <option value="graphql">GraphQL</option>
          <option value="rest">REST</option>
        </select>
      </label>
      <label>Authorization header <input name="authorization" autocomplete="off" placeholder="Optional: Bearer …" /></label>
      <button class="primary">Connect</button>
    </form>
    ${result}`;
};
