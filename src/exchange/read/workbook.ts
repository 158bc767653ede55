// The parts of an XLSX package that its sheets refer to.
import type { Pacer } from '../pace.js';
import type { DateSystem } from '../serial-dates.js';
import type { NumberStyle } from './sheet.js';
import { decodeXml, readXml, type Attributes } from './xml.js';
import type { ZipEntry } from './zip.js';

export interface CellStyle {
  readonly style: NumberStyle;
  readonly digits?: number;
}

export interface Workbook {
  /** Those that are hidden come last. */
  readonly sheets: readonly { readonly name: string; readonly entry: ZipEntry }[];
  readonly dateSystem: DateSystem;
  readonly strings: readonly string[];
  readonly styles: readonly (CellStyle | undefined)[];
  /** We wrote it and nobody has saved it since, so spaces around text are meant. */
  readonly ours: boolean;
}

type Package = ReadonlyMap<string, ZipEntry>;

const BUILT_IN_PERCENTS = [9, 10];
// The later ranges are the East Asian and Thai date formats.
const BUILT_IN_DATES = [
  [14, 22],
  [27, 36],
  [45, 47],
  [50, 58],
  [71, 81],
] as const;

/** Restores the characters that XML cannot hold, which a workbook writes as `_x000D_`. */
export function unescapeCell(text: string): string {
  if (!text.includes('_x')) return text;
  return text.replace(/_x([\da-fA-F]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}

function styleOf(id: number, code: string | undefined): CellStyle | undefined {
  if (code === undefined) {
    if (BUILT_IN_PERCENTS.includes(id)) return { style: 'percent' };
    return BUILT_IN_DATES.some(([first, last]) => id >= first && id <= last) ? { style: 'date' } : undefined;
  }
  if (/d(?:"T"|\\T)h/i.test(code)) return { style: 'iso' };
  // Literals, colours, currencies and spacing say nothing about the value.
  const bare = code.replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general/gi, '');
  if (/[ymdhs]/i.test(bare)) return { style: 'date' };
  if (bare.includes('%')) return { style: 'percent' };
  return /^00+$/.test(code) ? { style: 'zeros', digits: code.length } : undefined;
}

async function elementsOf(
  entry: ZipEntry | undefined,
  pacer: Pacer,
  wanted: string[],
): Promise<[string, Attributes][]> {
  const found: [string, Attributes][] = [];
  if (entry) await readXml(entry, pacer, { open: (name, get) => wanted.includes(name) && found.push([name, get()]) });
  return found;
}

async function relationsOf(
  zip: Package,
  part: string,
  pacer: Pacer,
): Promise<{ id?: string; type?: string; path: string }[]> {
  const elements = await elementsOf(zip.get(part.replace(/[^/]*$/, '_rels/$&.rels')), pacer, ['Relationship']);
  return elements.map(([, { Id, Type, Target = '' }]) => ({
    id: Id,
    type: Type?.split('/').at(-1),
    path: decodeURI(new URL(decodeXml(Target), `file:///${part}`).pathname.slice(1)).toLowerCase(),
  }));
}

async function readStyles(entry: ZipEntry | undefined, pacer: Pacer): Promise<Workbook['styles']> {
  const codes = new Map<number, string>();
  const styles: (CellStyle | undefined)[] = [];
  let section = '';
  const sections = ['numFmts', 'cellStyleXfs', 'cellXfs', 'dxfs'];
  for (const [name, { numFmtId, formatCode = '' }] of await elementsOf(entry, pacer, [...sections, 'numFmt', 'xf'])) {
    const id = Number(numFmtId);
    if (sections.includes(name)) section = name;
    else if (section === 'numFmts') codes.set(id, decodeXml(formatCode));
    else if (section === 'cellXfs') styles.push(styleOf(id, codes.get(id)));
  }
  return styles;
}

async function readStrings(entry: ZipEntry | undefined, pacer: Pacer): Promise<string[]> {
  const strings: string[] = [];
  if (!entry) return strings;
  let [runs, phonetic] = ['', false];
  await readXml(entry, pacer, {
    open(name) {
      if (name === 'si') [runs, phonetic] = ['', false];
      // Reading aids for Japanese follow the text, and are no part of it.
      else if (name === 'rPh') phonetic = true;
    },
    close(name, text) {
      if (name === 't' && !phonetic) runs += text;
      else if (name === 'si') strings.push(unescapeCell(runs));
    },
  });
  return strings;
}

async function isOurs(entry: ZipEntry | undefined, pacer: Pacer): Promise<boolean> {
  let ours = false;
  const close = (name: string, text: string): unknown => (ours ||= name === 'Application' && text === 'Gridwright');
  if (entry) await readXml(entry, pacer, { open: () => undefined, close });
  return ours;
}

/** Gives `undefined` for an archive that is no workbook. */
export async function readWorkbook(zip: Package, pacer: Pacer): Promise<Workbook | undefined> {
  const main =
    (await relationsOf(zip, '', pacer)).find(({ type }) => type === 'officeDocument')?.path ?? 'xl/workbook.xml';
  if (!main.endsWith('.xml')) return undefined;
  const relations = await relationsOf(zip, main, pacer);
  const part = (type: string): ZipEntry | undefined =>
    zip.get(relations.find((each) => each.type === type)?.path ?? '');
  const elements = await elementsOf(zip.get(main), pacer, ['sheet', 'workbookPr']);
  const sheets = elements.flatMap(([, attributes]) => {
    const id = Object.entries(attributes).find(([name]) => name.endsWith(':id'))?.[1];
    const entry = zip.get(relations.find((each) => each.id === id && each.type === 'worksheet')?.path ?? '');
    return entry
      ? { name: decodeXml(attributes.name ?? ''), entry, hidden: /hidden/i.test(attributes.state ?? '') }
      : [];
  });
  if (!sheets.length) return undefined;
  return {
    sheets: sheets.sort((a, b) => Number(a.hidden) - Number(b.hidden)),
    dateSystem: elements.some(([, { date1904 }]) => date1904 === '1' || date1904 === 'true') ? 1904 : 1900,
    strings: await readStrings(part('sharedStrings'), pacer),
    styles: await readStyles(part('styles'), pacer),
    ours: await isOurs(zip.get('docprops/app.xml'), pacer),
  };
}
