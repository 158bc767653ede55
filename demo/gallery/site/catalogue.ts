// Finds the pages. Each is one file, `<order>-<name>.html` or `.ts`, that begins with a comment: its title on the first
// line, then its description. `@standalone` there marks an example that brings its own data.
import type { Store } from 'gridwright';

/** What an example in TypeScript exports by default. It gives a Lit template or a node. */
export type Example = (store: Store) => unknown;

export interface Page {
  readonly name: string;
  readonly href: string;
  readonly section: string;
  readonly title: string;
  readonly description: string;
  readonly file: string;
  /** The file without its first comment. */
  readonly source: string;
  readonly usesNorthwind: boolean;
  /** A tool, such as the theme editor, has no source to show. */
  readonly isTool: boolean;
  readonly load?: () => Promise<Example>;
}

const sources = import.meta.glob<string>(['../examples/*/[0-9]*.{html,ts}', '../pages/[0-9]*.ts'], {
  query: '?raw',
  import: 'default',
  eager: true,
});
const modules = import.meta.glob<Example>(['../examples/*/[0-9]*.ts', '../pages/[0-9]*.ts'], { import: 'default' });

function toPage(path: string, index: number): Page {
  const [folder = '', file = ''] = path
    .split('/')
    .slice(-2)
    .map((step) => step.replace(/^\d+-/, ''));
  const [head = '', comment = ''] = /^(?:<!--|\/\*)([^]*?)(?:-->|\*\/)\s*/.exec(sources[path]!) ?? [];
  const [title = file, ...lines] = comment
    .split('\n')
    .map((line) => line.replace(/^[\s*]+/, '').trim())
    .filter(Boolean);
  const name = file.replace(/\.\w+$/, '');
  const isTool = folder === 'pages';
  return {
    name,
    href: index ? `${name}/` : './',
    section: isTool ? 'Tools' : folder.replaceAll('-', ' ').replace(/^./, (letter) => letter.toUpperCase()),
    title,
    description: lines.filter((line) => !line.startsWith('@')).join(' '),
    file,
    source: sources[path]!.slice(head.length).trimEnd(),
    usesNorthwind: !lines.includes('@standalone'),
    isTool,
    load: modules[path],
  };
}

export const pages: readonly Page[] = Object.keys(sources)
  .sort((a, b) => a.localeCompare(b, 'en', { numeric: true }))
  .map(toPage);

export function pageAt(pathname: string): Page | undefined {
  const name = pathname.slice(new URL(document.baseURI).pathname.length).replace(/\/?(index\.html)?$/, '');
  return name ? pages.find((page) => page.name === name) : pages[0];
}
