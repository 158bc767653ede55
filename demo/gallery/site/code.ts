import { html, type TemplateResult } from 'lit';

const TOKENS = new RegExp(
  [
    /(?<comment>(?<![:\w])\/\/.*|\/\*[^]*?\*\/|<!--[^]*?-->)/,
    /(?<string>(?<!\w)'(?:[^'\\\n]|\\.)*'|"[^"\n]*")/,
    /(?<tag>(?<=(?<!\w)<|<\/)[a-z][\w-]*)/,
    /(?<keyword>(?<![.\w-])(?:import|from|export|default|function|const|let|return|async|await|if|for|of|new|as|true|false|null)\b(?![:-]))/,
    /(?<name>(?<=\s)[.@?]?[a-z][\w-]*(?==["'$])|--[\w-]+)/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'g',
);

function highlighted(source: string): unknown[] {
  const parts: unknown[] = [];
  let end = 0;
  for (const { 0: text, index, groups = {} } of source.matchAll(TOKENS)) {
    parts.push(
      source.slice(end, index),
      html`<span class=${Object.keys(groups).find((kind) => groups[kind])!}>${text}</span>`,
    );
    end = index + text.length;
  }
  return [...parts, source.slice(end)];
}

async function copy(button: HTMLElement, source: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(source);
    button.textContent = 'Copied';
  } catch {
    button.textContent = 'Not allowed';
  }
  setTimeout(() => (button.textContent = 'Copy'), 1500);
}

export function codeView(file: string, source: string): TemplateResult {
  return html`<figure class="code">
    <figcaption>${file}<button aria-live="polite" @click=${(event: Event) => copy(event.target as HTMLElement, source)}>Copy</button></figcaption>
    <pre tabindex="0"><code>${highlighted(source)}</code></pre>
  </figure>`;
}

/** Text in which backticks mark code. */
export function prose(text = ''): unknown[] {
  return text.split('`').map((part, index) => (index % 2 ? html`<code>${part}</code>` : part));
}
