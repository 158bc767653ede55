import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import writeExcelFile from 'write-excel-file/universal';
import { preview } from './support.js';
import { number, row, text, workbook } from './workbook.js';

async function rowsOf(file, options) {
  const { rows, problems } = await preview(file, options);
  assert.deepEqual(problems, []);
  return rows;
}

describe('reading workbooks', () => {
  it("reads another library's, with a title, gaps and padding", async () => {
    const date = { value: new Date('1996-07-04'), format: 'dd/mm/yyyy' };
    const sheet = [
      ['Orders of July'],
      [],
      [null, 'Order ID', 'Freight', null, 'Order date', 'Paid', 'Zip'],
      [null, 1, 0.1 + 0.2, null, date, true, ' 007 '],
      [],
      [null, 'x'],
    ];
    const { rows, problems } = await preview(await writeExcelFile(sheet).toBlob());
    assert.deepEqual(rows[0], { OrderID: 1, Freight: '0.3', OrderDate: '1996-07-04', Paid: true, Zip: '007' });
    assert.deepEqual(
      problems.map(({ row, column }) => [row, column]),
      [[6, 'Order ID']],
    );
  });

  it('reads dates in both systems, formatted or not', async () => {
    const sheet = (day) => ({ A: row(text('OrderDate'), text('PackedAt')) + row(number(day), number(day + 0.75, 1)) });
    const expected = [{ OrderDate: '1996-07-04', PackedAt: '1996-07-04T18:00:00' }];
    assert.deepEqual(await rowsOf(workbook(sheet(35250), { formats: [22] })), expected);
    assert.deepEqual(await rowsOf(workbook(sheet(33788), { formats: [22], properties: 'date1904="1"' })), expected);
  });

  it('allows for the leap day that 1900 did not have', async () => {
    const file = workbook(
      { A: row(text('OrderDate')) + [59, 60, 61].map((day) => row(number(day, 1))).join('') },
      { formats: [14] },
    );
    assert.deepEqual(
      (await preview(file)).rows.map((each) => each.OrderDate),
      ['1900-02-28', undefined, '1900-03-01'],
    );
  });

  it('goes by number formats for zeros and percentages, and not by their literals', async () => {
    const cells =
      row(text('Zip'), text('Discount'), text('Freight')) + row(number(123, 1), number(0.15, 2), number(5, 3));
    const file = workbook({ A: cells }, { formats: ['00000', 9, '[Red]0.00\\ &quot;days&quot;'] });
    assert.deepEqual(await rowsOf(file), [{ Zip: '00123', Discount: '0.15', Freight: '5' }]);
  });

  it('joins rich text, and drops its reading aids', async () => {
    const strings = '<si><r><t>東</t></r><r><t>京&#x1F600;&amp;_x000D_\r\nb</t></r><rPh><t>トウ</t></rPh></si>';
    const file = workbook({ A: row(text('Zip')) + row('<c t="s"><v>0</v></c>') }, { strings });
    assert.deepEqual(await rowsOf(file), [{ Zip: '東京😀&\r\nb' }]);
  });

  it("takes a formula's result, and reports what a spreadsheet has spoiled", async () => {
    const cells = ['<c><f>1+1</f><v>2</v></c>', '<c t="e"><v>#DIV/0!</v></c>', '<c><f>A1</f></c>', number(45413, 1)];
    const { rows, problems } = await preview(
      workbook({ A: row(text('Freight')) + cells.map((cell) => row(cell)).join('') }, { formats: [16] }),
    );
    assert.equal(rows[0].Freight, '2');
    assert.match(
      problems.map((each) => each.text).join('|'),
      /^[^|]*#DIV\/0![^|]*\|[^|]*=A1 has no result[^|]*\|Enter a number/,
    );
    const long = await preview(workbook({ A: row(text('Zip')) + row(number('1.23456789012345E+18')) }));
    assert.match(long.problems[0].text, /cut digits/);
  });

  it('finds the sheet with the table, or takes the one it is told', async () => {
    const table = (zip) => row(text('Zip'), text('Paid')) + row(text(zip));
    const file = workbook({ Notes: row(text('Read me')), May: table('5'), June: table('6') });
    assert.deepEqual((await preview(file)).file, {
      format: 'xlsx',
      headingRow: 1,
      sheet: 'May',
      sheets: ['Notes', 'May', 'June'],
    });
    assert.equal((await rowsOf(file, { sheet: 'June' }))[0].Zip, '6');
    await assert.rejects(preview(file, { sheet: 'July' }), /no sheet “July”.*Notes, May, June/);
  });

  it('refuses one that is cut short or damaged', async () => {
    const file = workbook({ A: row(text('Zip')) + row(text('12345')) });
    await assert.rejects(preview(file.slice(0, -30)), /damaged/);
    const checksum = Buffer.from(file).lastIndexOf('PK\x01\x02') + 16;
    await assert.rejects(preview(file.with(checksum, file[checksum] ^ 1)), /damaged/);
  });
});
