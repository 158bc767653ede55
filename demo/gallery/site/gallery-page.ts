import { Task } from '@lit/task';
import type { PreventCommands, PreventResult, RouterLocation } from '@vaadin/router';
import type { Store } from 'gridwright';
import { html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { keyed } from 'lit/directives/keyed.js';
import { unsafeHTML } from 'lit/directives/unsafe-html.js';
import { BACK_ENDS, northwindStore, type BackEndName } from '../data/back-ends.js';
import backEndsSource from '../data/back-ends.ts?raw';
import northwindSource from '../data/northwind.ts?raw';
import { offeredBackEnds, serviceUrlView, switchView } from './back-end-switch.js';
import { pageAt, pages, type Page } from './catalogue.js';
import { codeView, prose } from './code.js';
import { loadSettings, recall, remember, type Settings } from './settings.js';

/** An example that is ready to show. */
interface Run {
  readonly store?: Store;
  readonly content: unknown;
  readonly source: string;
}

type Editor = Element & { readonly modified: boolean; confirmLeave(): Promise<boolean> };

const OWN_SOURCE = /<gw-source adapter="odata" src="\/odata">/;

/** Markup that brings its own `gw-source` talks to the chosen service directly, under that service's names. */
function pointedAt(markup: string, name: BackEndName, url: string | undefined): string {
  const src = (url ?? 'northwind').replaceAll('"', '%22');
  return markup
    .replace(OWN_SOURCE, () => `<gw-source adapter="${url ? name : `demo-${name}`}" src="${src}">`)
    .replace('entity="Orders"', `entity="${BACK_ENDS[name].orders}"`);
}

/** The routed page: an example that runs, beside its source. */
@customElement('gallery-page')
export class GalleryPage extends LitElement {
  @state() private page?: Page;
  @state() private settings?: Settings;
  @state() private backEnd: BackEndName = 'memory';
  @state() private givenUrl = recall('odata-url');

  readonly #run = new Task(this, {
    args: () => [this.page, this.page?.usesNorthwind && this.backEnd, this.#url] as const,
    task: async ([page, backEnd, url]): Promise<Run | undefined> => {
      if (!page || (backEnd && this.#asksForUrl && !url)) return undefined;
      const store = backEnd ? northwindStore(backEnd, url) : undefined;
      if (page.load) return { store, content: await (await page.load())(store!), source: page.source };
      const source = backEnd && OWN_SOURCE.test(page.source) ? pointedAt(page.source, backEnd, url) : page.source;
      return { store, content: unsafeHTML(source), source };
    },
  });

  get #asksForUrl(): boolean {
    return this.backEnd === 'odata' && !this.settings?.services.includes('odata');
  }

  get #url(): string | undefined {
    if (!this.page?.usesNorthwind) return undefined;
    return this.#asksForUrl ? this.givenUrl : BACK_ENDS[this.backEnd].url;
  }

  async onBeforeEnter({ pathname }: RouterLocation): Promise<void> {
    if (!this.settings) {
      const settings = await loadSettings();
      const offered = offeredBackEnds(settings);
      this.backEnd =
        offered.find((name) => name === recall('back-end')) ?? (settings.services.length ? 'rest' : 'memory');
      this.settings = settings;
    }
    const moved = this.hasUpdated && this.page !== pageAt(pathname);
    this.page = pageAt(pathname);
    if (moved) void this.updateComplete.then(() => this.querySelector('h1')!.focus({ preventScroll: true }));
  }

  async onBeforeLeave({ pathname }: RouterLocation, commands: PreventCommands): Promise<PreventResult | undefined> {
    return pageAt(pathname) === this.page || (await this.#mayLeave()) ? undefined : commands.prevent();
  }

  protected override createRenderRoot(): HTMLElement {
    return this;
  }

  protected override render(): TemplateResult {
    const { page } = this;
    if (!page)
      return html`<h1 tabindex="-1">There is no such page</h1><p class="lead"><a href="./">Go to the quick start</a></p>`;
    const [previous, next] = [-1, 1].map((step) => pages[pages.indexOf(page) + step]);
    return html`<p class="eyebrow">${page.section}</p>
      <h1 tabindex="-1">${page.title}</h1>
      <p class="lead">${prose(page.description)}</p>
      ${page.usesNorthwind ? switchView(this.settings!, this.backEnd, (name) => void this.#choose(name)) : nothing}
      ${page.usesNorthwind && this.#asksForUrl ? serviceUrlView(this.givenUrl, (url) => remember('odata-url', (this.givenUrl = url))) : nothing}
      ${this.#run.render({
        pending: () => html`<div class="loading" role="status">Loading…</div>`,
        error: (error) => html`<p class="failure" role="alert">This example could not start. ${String(error)}</p>`,
        complete: (run) => run && keyed(run, this.#exampleView(page, run)),
      })}
      <nav class="neighbours" aria-label="Previous and next page">
        ${previous ? html`<a href=${previous.href} rel="prev"><small>Previous</small>${previous.title}</a>` : nothing}
        ${next ? html`<a href=${next.href} rel="next"><small>Next</small>${next.title}</a>` : nothing}
      </nav>`;
  }

  #exampleView(page: Page, { store, content, source }: Run): TemplateResult {
    const live = html`<div class="live"><gw-source .store=${store}>${content}</gw-source></div>`;
    if (page.isTool) return live;
    const shared = html`<details>
      <summary>The <code>gw-source</code> around this example has a store made by these two files</summary>
      ${codeView('back-ends.ts', backEndsSource)}${codeView('northwind.ts', northwindSource)}
    </details>`;
    return html`<div class="example">
      ${live}
      <div class="sources">${codeView(page.file, source)}${store && !OWN_SOURCE.test(page.source) ? shared : nothing}</div>
    </div>`;
  }

  async #choose(name: BackEndName): Promise<void> {
    if (await this.#mayLeave()) remember('back-end', (this.backEnd = name));
    this.requestUpdate();
  }

  async #mayLeave(): Promise<boolean> {
    for (const editor of this.querySelectorAll<Editor>('gw-form, gw-grid, gw-app')) {
      if (editor.modified && !(await editor.confirmLeave())) return false;
    }
    return true;
  }
}
