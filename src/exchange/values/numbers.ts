import { exchangeTexts } from '../../locale/en/exchange.js';
import { tryCoerce } from '../../schema/coerce.js';
import { shiftDecimal, toDecimal } from '../../schema/decimal.js';
import { numberMarks, parseNumber } from '../../schema/parse-number.js';
import type { Property } from '../../schema/types.js';
import { unguardFormula } from '../formula-guard.js';
import { shownDigits, SPREADSHEET_DIGITS } from '../read/cell-text.js';
import type { Cell } from '../read/sheet.js';
import {
  otherForm,
  Refusal,
  remembering,
  WAITING,
  wrongType,
  type ColumnReader,
  type Dialect,
} from './column-reader.js';
import { FormVote, UNDECIDED, type Readings, type ValueForm } from './form-vote.js';

const PLAIN_FRACTION = /^-?(?:0|[1-9]\d*)[.,]\d+$/;
const GROUPED = /^-?[1-9]\d{0,2}([.,])\d{3}(?:\1\d{3})*(?!\1)[.,]\d+$/;
/** Reads as a fraction with one decimal mark and as thousands with the other. */
export const AMBIGUOUS_NUMBER = /^-?[1-9]\d{0,2}[.,]\d{3}$/;
// How a spreadsheet writes a long number after rounding it for display.
const ABBREVIATED = /^-?\d(?:[.,]\d{1,5})?E\+(?:1[1-9]|[2-9]\d)$/;
const CURRENCY_WORD =
  /(?<=^[\s(+-]*)(?:[A-Z]{3}|kr\.?|S?Fr\.?|Rs\.?|R)(?=[\s\d(-])|(?<=[\d\s])(?:[A-Z]{3}|kr\.?|zł|Kč|Ft|lei|руб\.?|円|元)(?=[\s)-]*$)/u;

const MINUS = 45;
const COMMA = 44;
const POINT = 46;
const ZERO = 48;
const NINE = 57;

/** What nearly every cell is: up to 15 plain digits, either whole or with a mark that can only be the decimal one. */
type Shape = 'whole' | 'point' | 'comma' | undefined;

function shapeOf(text: string): Shape {
  const { length } = text;
  const start = text.charCodeAt(0) === MINUS ? 1 : 0;
  let mark = -1;
  if (length === start || length > SPREADSHEET_DIGITS) return undefined;
  for (let at = start; at < length; at++) {
    const code = text.charCodeAt(at);
    if (code >= ZERO && code <= NINE) continue;
    if (mark >= 0 || (code !== POINT && code !== COMMA)) return undefined;
    mark = at;
  }
  const isZeroFirst = text.charCodeAt(start) === ZERO;
  if (mark < 0) return isZeroFirst && length > 1 ? undefined : 'whole';
  const places = length - mark - 1;
  if (mark === start || !places || (isZeroFirst ? mark > start + 1 || start > 0 : places === 3)) return undefined;
  return text.charCodeAt(mark) === POINT ? 'point' : 'comma';
}

let currencyCodes: ReadonlySet<string> | undefined;

function withoutCurrencyWord(text: string): string {
  currencyCodes ??= new Set(Intl.supportedValuesOf('currency'));
  return text.replace(CURRENCY_WORD, (word) => (/^[A-Z]{3}$/.test(word) && !currencyCodes!.has(word) ? word : ''));
}

function trimFraction(digits: string): string {
  let end = digits.length;
  while (digits.charCodeAt(end - 1) === ZERO) end--;
  const trimmed = digits.slice(0, digits.charCodeAt(end - 1) === POINT ? end - 1 : end);
  return trimmed === '-0' ? '0' : trimmed;
}

/** Gives a text's digits with a decimal point and with a decimal comma. A percent sign is passed over. */
function readingsFor({ currency, dataType }: Property): (text: string) => Readings {
  const inFull = remembering((text): Readings => {
    const bare = text.length > 400 ? text : withoutCurrencyWord(unguardFormula(text.trim()));
    // Accountants write a whole amount as 12,- or 12.-, which is no trailing minus.
    const amount = bare.replace(/(?<=\d[.,])[-–]{1,2}(?=\s*\p{Sc}?\s*$)/u, '00');
    const percent = dataType === 'percent';
    return ['en', 'de'].map((locale) => {
      const digits = parseNumber(amount, locale, { currency, percent });
      return digits && percent ? shiftDecimal(digits, 2) : digits;
    });
  });
  return (text) => {
    if (PLAIN_FRACTION.test(text)) {
      const comma = text.includes(',');
      const fraction = trimFraction(comma ? text.replace(',', '.') : text);
      const thousands = AMBIGUOUS_NUMBER.test(text) ? text.replace(/[.,]/, '') : undefined;
      return comma ? [thousands, fraction] : [fraction, thousands];
    }
    const group = GROUPED.exec(text)?.[1];
    if (!group) return inFull(text);
    const digits = trimFraction(text.replaceAll(group, '').replace(',', '.'));
    return group === ',' ? [digits, undefined] : [undefined, digits];
  };
}

export function decimalForm(locale: string): ValueForm {
  return numberMarks(locale).decimal === ',' ? 'comma' : 'point';
}

/** A number that has more digits than its source keeps has had the last of them replaced by zeros. */
export function hasLostDigits(value: number, { source }: Dialect): boolean {
  return (
    source === 'xlsx' &&
    Math.abs(value) >= 10 ** SPREADSHEET_DIGITS &&
    Number(value.toPrecision(SPREADSHEET_DIGITS)) === value
  );
}

export function numberReader(property: Property, dialect: Dialect): ColumnReader {
  const { type } = property;
  const { source, language, locale } = dialect;
  const whole = type === 'integer' || type === 'bigint';
  const percent = property.dataType === 'percent';
  const marks = new FormVote(['point', 'comma']);
  const scales = new FormVote(['fraction', 'percent']);
  const readingsOf = readingsFor(property);
  const refusal = wrongType(property, language);
  const lostDigits = new Refusal(exchangeTexts(language).lostDigits);

  const scaled = (digits: string): Readings => [digits, shiftDecimal(digits, -2)];
  const isBare = (cell: Cell): boolean => (typeof cell === 'string' ? !/[%٪％]/.test(cell) : typeof cell === 'number');

  function surveyScale(cell: Cell, row: number): void {
    const digits = typeof cell === 'number' ? shownDigits(cell) : readingsOf(cell as string).findLast(Boolean);
    if (!digits) return;
    const [fraction, hundredths] = scaled(digits);
    // Nobody writes 1500% as 15.
    scales.add([Math.abs(Number(digits)) > 2 ? undefined : fraction, hundredths], String(cell), row);
  }

  function digitsOf(cell: Cell): string | Refusal {
    if (typeof cell === 'string') {
      if (whole && ABBREVIATED.test(cell)) return lostDigits;
      const readings = readingsOf(cell);
      const digits = marks.pick(readings);
      if (digits === UNDECIDED) return WAITING;
      return digits ?? (readings.some(Boolean) ? otherForm(marks.form, language) : refusal);
    }
    // A date here is a number that a spreadsheet took for one, such as 1.5 for the first of May.
    const styled =
      typeof cell === 'object' && cell.kind === 'styled' && (cell.style === 'percent' || cell.style === 'zeros');
    const value = styled ? cell.value : cell;
    if (typeof value !== 'number') return refusal;
    if (whole && hasLostDigits(value, dialect)) return lostDigits;
    return source === 'xlsx' && type !== 'number' ? shownDigits(value) : toDecimal(value)!;
  }

  return {
    survey(cell, row) {
      if (percent && source !== 'json' && isBare(cell)) surveyScale(cell, row);
      if (typeof cell !== 'string') return;
      const shape = shapeOf(cell);
      if (shape === 'whole' || (shape && marks.addAnother(shape))) return;
      const readings = readingsOf(cell);
      // Among whole numbers 1,234 can only be grouped, while 1.000 may still be one.
      const plausible =
        whole && readings.every(Boolean) ? readings.map((each) => (each!.includes('.') ? undefined : each)) : readings;
      marks.add(plausible, cell, row);
    },
    settle(answers) {
      const doubt = marks.settle(answers, source === 'json' ? 'point' : locale ? decimalForm(locale) : undefined);
      // A paste is read as typing is, where 15 is 15%.
      return scales.settle(source === 'clipboard' ? ['percent'] : answers, undefined) ?? doubt;
    },
    read(cell) {
      const shape = typeof cell === 'string' && !percent ? shapeOf(cell) : undefined;
      if (shape === 'whole') return type === 'integer' || type === 'number' ? Number(cell) : cell;
      if (shape && !whole && shape === marks.decided) {
        const plain = shape === 'comma' ? (cell as string).replace(',', '.') : (cell as string);
        return type === 'number' ? Number(plain) : trimFraction(plain);
      }
      let digits = digitsOf(cell);
      if (typeof digits !== 'string') return digits;
      if (percent && isBare(cell)) {
        const picked = scales.pick(scaled(digits));
        if (picked === UNDECIDED) return WAITING;
        digits = picked!;
      } else if (percent && typeof cell === 'string') digits = shiftDecimal(digits, -2);
      return type === 'decimal'
        ? digits
        : (tryCoerce(property, type === 'number' ? Number(digits) : digits) ?? refusal);
    },
  };
}
