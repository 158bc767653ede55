import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { clipboardCellFor, parseClipboard, toClipboard } from '../../src/exchange/clipboard.js';
import { seriesOf } from '../../src/exchange/fill.js';
import { readPasted } from '../../src/exchange/paste.js';
import { shop } from './support.js';

process.env.TZ = 'Europe/Berlin';

describe('the clipboard', () => {
  const PASTED = {
    'a last line end': [
      'x1\ty1\r\nx2\ty2\r\n',
      [
        ['x1', 'y1'],
        ['x2', 'y2'],
      ],
    ],
    'empty cells and rows': ['\ta\t\n\nb', [['', 'a', ''], [''], ['b']]],
    'a cell with lines, tabs and quotes': ['"a\n""b""\tc"\td\n', [['a\n"b"\tc', 'd']]],
    'quotes that belong to the text': ['"a"\t"b" c\t5"\t"open', [['"a"', '"b" c', '5"', '"open']]],
  };
  for (const [name, [text, cells]] of Object.entries(PASTED))
    it(`reads ${name}`, () => assert.deepEqual(parseClipboard(text), cells));

  it("writes numbers and instants as the user's spreadsheet reads them, and markup as text", () => {
    const cell = (type, value) => clipboardCellFor({}, { type }, 'de')(value);
    const { text, html } = toClipboard([
      [cell('decimal', '-1234.5'), cell('datetime', '2021-09-15T20:00:00Z'), cell('string', '=<b>')],
    ]);
    assert.equal(text, "-1234,5\t2021-09-15 22:00:00\t'=<b>");
    assert.doesNotMatch(html, /<b>/);
  });

  it("reads a paste by the user's locale, and a bare percentage as typed", async () => {
    assert.deepEqual(await readPasted(shop(), { type: 'decimal' }, ['1.234', ''], 'de'), ['1234', null]);
    assert.deepEqual(await readPasted(shop(), { type: 'decimal', dataType: 'percent' }, ['0.5', '5%'], 'en'), [
      '0.005',
      '0.05',
    ]);
  });
});

describe('a fill', () => {
  const SERIES = [
    ['repeats one number', 'integer', [5], [5, 5, 5]],
    ['continues numbers', 'integer', [1, 3], [-1, 5, 7]],
    ['continues decimals exactly', 'decimal', ['0.1', '0.2'], ['0', '0.3', '0.4']],
    ['continues floats without noise', 'number', [0.1, 0.2], [0, 0.3, 0.4]],
    [
      'continues long numbers',
      'bigint',
      ['9007199254740993', '9007199254740994'],
      ['9007199254740992', '9007199254740995', '9007199254740996'],
    ],
    ['follows the trend of uneven numbers', 'decimal', ['1', '2', '4'], ['-0.67', '5.33', '6.83']],
    ['counts days from one date', 'date', ['2024-02-28'], ['2024-02-27', '2024-02-29', '2024-03-01']],
    ['counts weeks', 'date', ['2024-03-18', '2024-03-25'], ['2024-03-11', '2024-04-01', '2024-04-08']],
    ['counts months', 'date', ['2024-11-15', '2024-12-15'], ['2024-10-15', '2025-01-15', '2025-02-15']],
    ['keeps to the ends of months', 'date', ['2024-01-31', '2024-02-29'], ['2023-12-31', '2024-03-31', '2024-04-30']],
    [
      'keeps the hour when the clocks change',
      'datetime',
      ['2024-03-30T08:00:00Z'],
      ['2024-03-29T08:00:00Z', '2024-03-31T07:00:00Z', '2024-04-01T07:00:00Z'],
    ],
    ['counts times', 'time', ['23:00:00', '23:30:00'], ['22:30:00', '00:00:00', '00:30:00']],
    ['counts numbered text', 'string', ['Box 08', 'Box 09'], ['Box 07', 'Box 10', 'Box 11']],
    ['repeats other text', 'string', ['a', 'b'], ['b', 'a', 'b']],
    ['repeats a run with gaps', 'integer', [1, null], [null, 1, null]],
  ];
  for (const [name, type, seeds, expected] of SERIES) {
    it(name, () => assert.deepEqual([-1, seeds.length, seeds.length + 1].map(seriesOf({ type }, seeds)), expected));
  }
});
