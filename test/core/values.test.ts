import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import Big from 'big.js';
import fc from 'fast-check';
import { coerce, decodeValue, tryCoerce } from '../../src/schema/coerce.js';
import { comparatorFor, sameValue } from '../../src/schema/compare.js';
import { toDecimal } from '../../src/schema/decimal.js';
import { formatValue } from '../../src/schema/format.js';
import { identity } from '../../src/schema/keys.js';
import { parseValue } from '../../src/schema/parse.js';
import { uuidv7 } from '../../src/schema/uuid.js';
import { inZone, watchedStore } from './support.js';

const date = { type: 'date' };

describe('a date', () => {
  for (const zone of ['America/Santiago', 'Europe/Helsinki', 'Pacific/Kiritimati']) {
    it(`never meets the time zone in ${zone}`, () =>
      inZone(zone, () => {
        assert.equal(formatValue(date, '2020-08-02', 'en-GB'), '02/08/2020');
        assert.equal(parseValue(date, '31.10.2017', 'fi').value, '2017-10-31');
        assert.equal(tryCoerce(date, new Date(2017, 9, 31)), '2017-10-31');
        assert.equal(tryCoerce(date, new Date(2017, 9, 31, 23, 59)), '2017-10-31');
        assert.equal(tryCoerce(date, new Date('2020-08-02')), '2020-08-02');
        assert.equal(decodeValue(date, '2020-08-02T00:00:00+02:00'), '2020-08-02');
      }));
  }
});

describe('an instant', () => {
  it('is shown and found on the day that the device’s clock gives it', () =>
    inZone('Australia/Brisbane', async () => {
      assert.equal(formatValue({ type: 'datetime' }, '2021-09-15T20:00:00Z', 'en-GB'), '16/09/2021, 06:00');
      const day = watchedStore()
        .store.from('Gadgets')
        .where('SoldAt', 'ge', '2021-09-16')
        .where('SoldAt', 'lt', '2021-09-17');
      assert.deepEqual(
        (await day.rows()).map((row) => row.GadgetId),
        [1, 5],
      );
    }));

  it('is the same at any offset, and differs by a microsecond', () => {
    const same = (a, b) => sameValue({ type: 'datetime' }, a, b);
    assert.ok(same('2021-09-15T20:00:00Z', '2021-09-16T06:00:00.000+10:00'));
    assert.ok(!same('2021-09-15T20:00:00.000001Z', '2021-09-15T20:00:00Z'));
  });

  it('is not made of a wall-clock time, even one that the clocks skip', () =>
    inZone('Europe/Berlin', () =>
      assert.equal(formatValue({ type: 'datetime' }, '2021-03-28T02:30:00', 'de'), '28.03.2021, 02:30'),
    ));
});

describe('a decimal', () => {
  const written = fc
    .tuple(fc.bigInt(-(10n ** 30n), 10n ** 30n), fc.nat(999), fc.integer({ min: -40, max: 40 }))
    .map(([whole, fraction, exponent]) => `${whole}.${fraction}e${exponent}`);

  it('has the digits and the order that big.js gives it', () => {
    const compare = comparatorFor({ type: 'decimal' });
    const check = (a, b) => {
      assert.equal(toDecimal(a), new Big(a).toFixed());
      const near = new Big(a).plus('1e-50').toFixed();
      for (const other of [b, near, a])
        assert.equal(Math.sign(compare(toDecimal(a), toDecimal(other))), new Big(a).cmp(other));
    };
    fc.assert(fc.property(written, written, check), { seed: 7, numRuns: 500 });
  });
});

describe('a value from code', () => {
  it('takes its property’s form', () => {
    for (const [type, value, expected] of [
      ['decimal', 12.5, '12.5'],
      ['decimal', '32.3800', '32.38'],
      ['decimal', 1e21, '1000000000000000000000'],
      ['decimal', '-0.0', '0'],
      ['bigint', 9007199254740993n, '9007199254740993'],
      ['integer', '42', 42],
      ['number', 0, 0],
      ['time', '09:30', '09:30:00'],
      ['datetime', '2020-08-02 10:00:00.1234567+02', '2020-08-02T10:00:00.1234567+02:00'],
      ['string', undefined, null],
    ])
      assert.equal(tryCoerce({ type }, value), expected, `${type} ${value}`);
  });

  it('is refused when it has none, with the path', () => {
    for (const [type, value] of [
      ['integer', ''],
      ['integer', true],
      ['number', NaN],
      ['decimal', Infinity],
      ['bigint', '1.5'],
      ['date', '2021-02-29'],
      ['date', new Date(NaN)],
      ['duration', 'PT'],
      ['string', {}],
    ])
      assert.throws(() => coerce({ type }, value, 'Size'), { kind: 'validation', message: /^Size takes / });
  });

  it('is converted inside objects and lists', () => {
    const property = { type: 'list', items: { type: 'object', properties: { price: { type: 'decimal' } } } };
    assert.deepEqual(tryCoerce(property, [{ price: 1.5, other: 2 }]), [{ price: '1.5', other: 2 }]);
    assert.equal(tryCoerce(property, [{ price: 'dear' }]), undefined);
  });
});

describe('a value from a service', () => {
  it('is kept and shown as it came when it does not fit', () => {
    assert.equal(decodeValue({ type: 'integer' }, 'n/a'), 'n/a');
    assert.equal(formatValue({ type: 'integer' }, 'n/a', 'en'), 'n/a');
    assert.equal(formatValue(date, 'soon', 'en'), 'soon');
  });
});

describe('order', () => {
  it('puts nulls first, text by the locale and durations by length', () => {
    const sorted = (type, values, locale?) => values.toSorted(comparatorFor({ type }, locale));
    assert.deepEqual(sorted('string', ['z', 'ä', null, 'B'], 'de'), [null, 'ä', 'B', 'z']);
    assert.deepEqual(sorted('string', ['z', 'ä', null, 'B'], 'sv'), [null, 'B', 'z', 'ä']);
    assert.deepEqual(sorted('duration', ['P1D', 'PT90M', '-PT1S', 'PT1H']), ['-PT1S', 'PT1H', 'PT90M', 'P1D']);
  });
});

describe('keys', () => {
  it('tell (1, 23) from (12, 3), and null from "null"', () => {
    const pairs = [
      [1, 23],
      [12, 3],
      ['1,2', 3],
      [1, '2,3'],
      [null, 1],
      ['null', 1],
    ];
    assert.equal(new Set(pairs.map(([a, b]) => identity({ a, b }, ['a', 'b']))).size, pairs.length);
  });

  it('are generated as UUIDs that sort by age', () => {
    const ids = Array.from({ length: 200 }, uuidv7);
    assert.deepEqual([...new Set(ids)].sort(), ids);
    assert.match(ids[0], /^[\da-f]{8}-[\da-f]{4}-7[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/);
  });
});
