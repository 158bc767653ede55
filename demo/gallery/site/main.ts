import { Router } from '@vaadin/router';
import 'gridwright';
import 'gridwright/app';
import { html, render, type TemplateResult } from 'lit';
import { pageAt, pages, type Page } from './catalogue.js';
import './gallery-page.js';
import logo from './logo.svg';
import { recall, remember } from './settings.js';

const THEMES = { 'light dark': 'System theme', light: 'Light', dark: 'Dark' };

// A relative base would move with each change of the address.
document.querySelector('base')!.href = document.baseURI;

let menuOpen = false;
let theme = recall('theme') ?? 'light dark';

function sectionView(section: string, current: Page | undefined): TemplateResult {
  return html`<h2>${section}</h2>
    <ul>
      ${pages
        .filter((page) => page.section === section)
        .map(
          (page) =>
            html`<li><a href=${page.href} aria-current=${page === current ? 'page' : 'false'}>${page.title}</a></li>`,
        )}
    </ul>`;
}

function chooseTheme(event: Event): void {
  remember('theme', (theme = (event.target as HTMLSelectElement).value));
  update();
}

function showMenu(open: boolean): void {
  menuOpen = open;
  update();
}

function update(): void {
  const current = pageAt(location.pathname);
  document.documentElement.style.colorScheme = theme;
  document.title = `${current?.title ?? 'Not found'} · Gridwright`;
  render(
    html`<header class="top">
        <button class="skip" @click=${() => document.querySelector<HTMLElement>('h1')?.focus()}>Skip to the content</button>
        <button class="menu" aria-label="Pages" aria-expanded=${menuOpen} aria-controls="pages" @click=${() => showMenu(!menuOpen)}>
          <svg viewBox="0 0 16 16" aria-hidden="true"><path d="M2 4h12M2 8h12M2 12h12"></path></svg>
        </button>
        <a class="brand" href="./"><img src=${logo} alt="" width="24" height="24" />Gridwright</a>
        <span class="tagline">One tag for a grid, its forms and its relations</span>
        <select aria-label="Theme" @change=${chooseTheme}>
          ${Object.entries(THEMES).map(([value, label]) => html`<option value=${value} ?selected=${value === theme}>${label}</option>`)}
        </select>
      </header>
      <nav id="pages" class=${menuOpen ? 'open' : ''} aria-label="Pages" @click=${() => showMenu(false)}>
        ${[...new Set(pages.map((page) => page.section))].map((section) => sectionView(section, current))}
      </nav>
      <main></main>`,
    document.body,
  );
}

update();
addEventListener('vaadin-router-location-changed', update);
void new Router(document.querySelector('main')).setRoutes([{ path: '(.*)', component: 'gallery-page' }]);

const link = document.querySelector<HTMLElement>('#pages [aria-current=page]');
link?.closest('nav')!.scrollTo({ top: link.offsetTop - innerHeight / 2 });
