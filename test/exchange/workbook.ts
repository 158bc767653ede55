import { strToU8, zipSync } from 'fflate';

const RELATIONS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';

function relations(targets) {
  const each = targets.map(
    ([type, target], index) => `<Relationship Id="r${index}" Type="${RELATIONS}/${type}" Target="${target}"/>`,
  );
  return `<Relationships>${each.join('')}</Relationships>`;
}

export function text(content) {
  return `<c t="inlineStr"><is><t>${content}</t></is></c>`;
}

export function number(value, style = 0) {
  return `<c s="${style}"><v>${value}</v></c>`;
}

export function row(...cells) {
  return `<row>${cells.join('')}</row>`;
}

/** A workbook from the XML of its sheets' rows, by sheet name. Style n has the nth of `formats`, counting from 1. */
export function workbook(sheets, { formats = [], strings = '', properties = '' } = {}) {
  const names = Object.keys(sheets);
  const ids = formats.map((format, index) => (typeof format === 'number' ? format : 200 + index));
  const codes = formats.map((code, index) =>
    typeof code === 'string' ? `<numFmt numFmtId="${ids[index]}" formatCode="${code}"/>` : '',
  );
  const parts = {
    '_rels/.rels': relations([['officeDocument', 'xl/workbook.xml']]),
    'xl/workbook.xml': `<workbook><workbookPr ${properties}/><sheets>${names.map((name, index) => `<sheet name="${name}" r:id="r${index}"/>`).join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': relations([
      ...names.map((_, index) => ['worksheet', `/xl/sheet${index}.xml`]),
      ['styles', 'styles.xml'],
      ['sharedStrings', 'strings.xml'],
    ]),
    'xl/styles.xml': `<styleSheet><numFmts>${codes.join('')}</numFmts><cellXfs>${[0, ...ids].map((id) => `<xf numFmtId="${id}"/>`).join('')}</cellXfs></styleSheet>`,
    'xl/strings.xml': `<sst>${strings}</sst>`,
    ...Object.fromEntries(
      names.map((name, index) => [
        `xl/sheet${index}.xml`,
        `<x:worksheet><x:sheetData>${sheets[name]}</x:sheetData></x:worksheet>`,
      ]),
    ),
  };
  return zipSync(Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)])), { level: 1 });
}
