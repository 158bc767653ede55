// The fixed parts of a workbook with one sheet.
const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const SCHEMAS = 'http://schemas.openxmlformats.org';
const MAIN = `xmlns="${SCHEMAS}/spreadsheetml/2006/main"`;
const RELATIONS = `${SCHEMAS}/officeDocument/2006/relationships`;
const MEDIA = 'application/vnd.openxmlformats-officedocument';
const FIRST_CUSTOM_FORMAT = 164;
const MAX_SHEET_NAME = 31;
const XML_ESCAPES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

export const XLSX_TYPE = `${MEDIA}.spreadsheetml.sheet`;
export const SHEET_PATH = 'xl/worksheets/sheet1.xml';

export function escapeXml(text: string): string {
  return text.replace(/[&<>"]/g, (character) => XML_ESCAPES[character]!);
}

/** The cell styles in use. */
export class Styles {
  static readonly HEADING = 1;
  static readonly TEXT = 2;
  /** Text that stays text even when its cell is edited. */
  static readonly QUOTED_TEXT = 3;
  readonly #formats: (string | number)[] = [];

  /** The style for a number format, given as its code or as the number of a built-in one. */
  of(format: string | number): number {
    if (!this.#formats.includes(format)) this.#formats.push(format);
    return Styles.QUOTED_TEXT + 1 + this.#formats.indexOf(format);
  }

  toXml(): string {
    const ids = this.#formats.map((format, index) =>
      typeof format === 'number' ? format : FIRST_CUSTOM_FORMAT + index,
    );
    const codes = this.#formats.flatMap((format, index) =>
      typeof format === 'string' ? `<numFmt numFmtId="${ids[index]}" formatCode="${escapeXml(format)}"/>` : [],
    );
    const style = (id: number, font = 0, more = ''): string =>
      `<xf numFmtId="${id}" fontId="${font}" fillId="0" borderId="0" xfId="0" applyNumberFormat="1" applyFont="1"${more}/>`;
    const styles = [style(0), style(49, 1), style(49), style(49, 0, ' quotePrefix="1"'), ...ids.map((id) => style(id))];
    const font = '<sz val="11"/><name val="Calibri"/>';
    return [
      `${DECLARATION}<styleSheet ${MAIN}>`,
      codes.length ? `<numFmts count="${codes.length}">${codes.join('')}</numFmts>` : '',
      `<fonts count="2"><font>${font}</font><font><b/>${font}</font></fonts>`,
      '<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>',
      '<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>',
      '<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>',
      `<cellXfs count="${styles.length}">${styles.join('')}</cellXfs>`,
      '<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>',
    ].join('');
  }
}

/** A sheet up to its first row: the frozen heading row and the columns' widths, in characters. */
export function sheetStart(widths: readonly number[]): string {
  const columns = widths.map(
    (width, index) => `<col min="${index + 1}" max="${index + 1}" width="${width}" customWidth="1"/>`,
  );
  const pane = '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>';
  const views = `<sheetViews><sheetView workbookViewId="0">${pane}</sheetView></sheetViews>`;
  return `${DECLARATION}<worksheet ${MAIN}>${views}<cols>${columns.join('')}</cols><sheetData>`;
}

export const SHEET_END = '</sheetData></worksheet>';

function relations(targets: Readonly<Record<string, string>>): string {
  const each = Object.entries(targets).map(
    ([type, target], index) => `<Relationship Id="rId${index + 1}" Type="${RELATIONS}/${type}" Target="${target}"/>`,
  );
  return `${DECLARATION}<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${each.join('')}</Relationships>`;
}

/** Everything but the sheet and the styles, by path. */
export function packageParts(title: string): Record<string, string> {
  const allowed = title
    .replace(/[\p{Cc}\\/?*:[\]']/gu, ' ')
    .slice(0, MAX_SHEET_NAME)
    .trim();
  // Excel keeps this name for itself.
  const name = /^(history)?$/i.test(allowed) ? `${allowed} 1`.trim() : allowed;
  const types = Object.entries({
    'xl/workbook.xml': 'spreadsheetml.sheet.main',
    [SHEET_PATH]: 'spreadsheetml.worksheet',
    'xl/styles.xml': 'spreadsheetml.styles',
    'docProps/app.xml': 'extended-properties',
  }).map(([path, type]) => `<Override PartName="/${path}" ContentType="${MEDIA}.${type}+xml"/>`);
  const defaults =
    '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>' +
    '<Default Extension="xml" ContentType="application/xml"/>';
  const sheets = `<sheets><sheet name="${escapeXml(name)}" sheetId="1" r:id="rId1"/></sheets>`;
  return {
    '[Content_Types].xml': `${DECLARATION}<Types xmlns="${SCHEMAS}/package/2006/content-types">${defaults}${types.join('')}</Types>`,
    '_rels/.rels': relations({ officeDocument: 'xl/workbook.xml', 'extended-properties': 'docProps/app.xml' }),
    'docProps/app.xml': `${DECLARATION}<Properties xmlns="${SCHEMAS}/officeDocument/2006/extended-properties"><Application>Gridwright</Application></Properties>`,
    'xl/workbook.xml': `${DECLARATION}<workbook ${MAIN} xmlns:r="${RELATIONS}"><bookViews><workbookView/></bookViews>${sheets}</workbook>`,
    'xl/_rels/workbook.xml.rels': relations({ worksheet: 'worksheets/sheet1.xml', styles: 'styles.xml' }),
  };
}
