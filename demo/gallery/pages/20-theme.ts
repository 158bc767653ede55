/*
 * Theme editor
 * A few tokens style every element. Colours are kept for light and for dark: switch the theme at the top to set the
 * other. Then copy the CSS.
 */
import { html, render, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { codeView } from '../site/code.js';

type Pair = readonly [light: string, dark: string];

const COLORS: Record<string, Pair> = {
  accent: ['#3b55d9', '#93a5ff'],
  background: ['#ffffff', '#17181c'],
  surface: ['#f7f8fa', '#1e2025'],
  text: ['#1c2028', '#e7e9ee'],
  'muted-text': ['#5b6270', '#a2a8b5'],
  border: ['#e3e5ea', '#2e3138'],
};
const SIZES = { radius: 6, 'font-size': 14, 'row-height': 36, 'header-height': 36, 'control-height': 32 };
const COMPACT = { ...SIZES, 'font-size': 13, 'row-height': 28, 'header-height': 30, 'control-height': 26 };
const RANGES: Record<string, readonly [number, number]> = { radius: [0, 16], 'font-size': [12, 18] };

const labelOf = (token: string): string => token.replace('-', ' ').replace(/^./, (letter) => letter.toUpperCase());
const valueOf = (event: Event): string => (event.target as HTMLInputElement).value;

function isDark(): boolean {
  const scheme = document.documentElement.style.colorScheme;
  return scheme === 'dark' || (scheme !== 'light' && matchMedia('(prefers-color-scheme: dark)').matches);
}

export default (): HTMLElement => {
  const root = Object.assign(document.createElement('div'), { className: 'live' });
  let colors = COLORS;
  let sizes: Record<string, number> = SIZES;

  function update(newColors = colors, newSizes = sizes): void {
    [colors, sizes] = [newColors, newSizes];
    render(view(), root);
  }

  function colorField([token, pair]: [string, Pair]): TemplateResult {
    const side = Number(isDark());
    const set = (event: Event): void =>
      update({ ...colors, [token]: side ? [pair[0], valueOf(event)] : [valueOf(event), pair[1]] });
    return html`<label>${labelOf(token)} <input type="color" .value=${live(pair[side]!)} @input=${set} /></label>`;
  }

  function sizeField([token, size]: [string, number]): TemplateResult {
    const [min, max] = RANGES[token] ?? [24, 56];
    const set = (event: Event): void => update(colors, { ...sizes, [token]: Number(valueOf(event)) });
    return html`<label>${labelOf(token)} <input type="range" min=${min} max=${max} .value=${live(String(size))} @input=${set} /></label>`;
  }

  function view(): TemplateResult {
    const tokens = [
      ...Object.entries(colors).map(([token, pair]) => `--gw-${token}: light-dark(${pair.join(', ')});`),
      ...Object.entries(sizes).map(([token, size]) => `--gw-${token}: ${size}px;`),
    ];
    return html`<div class="controls">${Object.entries(colors).map(colorField)}</div>
      <div class="controls">
        ${Object.entries(sizes).map(sizeField)}
        <button @click=${() => update(colors, COMPACT)}>Compact</button>
        <button @click=${() => update(COLORS, SIZES)}>Reset</button>
      </div>
      <gw-grid entity="Orders" editing="dialog" selection="rows" searchable .style=${tokens.join('')}></gw-grid>
      ${codeView('theme.css', [':root {', '  color-scheme: light dark;', ...tokens.map((line) => `  ${line}`), '}'].join('\n'))}`;
  }

  const observer = new MutationObserver(() => (root.isConnected ? update() : observer.disconnect()));
  observer.observe(document.documentElement, { attributeFilter: ['style'] });
  update();
  return root;
};
