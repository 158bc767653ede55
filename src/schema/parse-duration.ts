import { numberFormat } from './format.js';
import { parseNumber, plainDigits } from './parse-number.js';
import { durationParts } from './temporal.js';

const DURATION_UNITS = [
  ['year', 'y'],
  ['month', 'mo'],
  ['week', 'w'],
  ['day', 'd'],
  ['hour', 'h'],
  ['minute', 'm'],
  ['second', 's'],
] as const;
/** How many of the next smaller unit each one holds. A month has no fixed length, so it has no fractions. */
const SUBUNITS = [12, NaN, 7, 24, 60, 60];

/** The units that a word may stand for. The locale's own spellings win over the English ones. */
function unitsSpelt(word: string, locale: string): number[] {
  const spellings = (language: string, unit: string): string[] =>
    (['short', 'long'] as const).flatMap((unitDisplay) =>
      [1, 2, 5].map((amount) =>
        plainDigits(numberFormat(language, { style: 'unit', unit, unitDisplay }).format(amount))
          .replace(/\d/, '')
          .trim()
          .toLowerCase(),
      ),
    );
  const among = (language: string): number[] =>
    DURATION_UNITS.flatMap(([unit, letter], index) =>
      word === letter || spellings(language, unit).includes(word) ? [index] : [],
    );
  const local = among(locale);
  return local.length ? local : among('en');
}

/** Reads an ISO duration, `1:30` as hours and minutes, or amounts with units such as `1h 30m` and `1.5h`. */
export function parseDuration(text: string, locale: string): string | undefined {
  const plain = plainDigits(text);
  if (plain.length > 120) return undefined;
  if (durationParts(plain.toUpperCase())) return plain.toUpperCase();
  const sign = plain.startsWith('-') ? '-' : '';
  const body = plain.slice(sign.length);
  const amounts = DURATION_UNITS.map(() => 0);
  const clock = /^(\d+):([0-5]\d)(?::([0-5]\d(?:\.\d+)?))?$/.exec(body);
  if (clock) amounts.splice(4, 3, ...clock.slice(1).map((part) => Number(part ?? 0)));
  else if (!/^\d.*\D$/.test(body)) return undefined;
  for (const [, amount, word] of clock ? [] : body.matchAll(/(\d+(?:[.,٫]\d+)*)(\D*)/g)) {
    const [index, ...others] = unitsSpelt(word!.trim().toLowerCase(), locale);
    const digits = parseNumber(amount!, locale);
    if (index === undefined || others.length || !digits) return undefined;
    amounts[index]! += Number(digits);
  }
  for (const [index, size] of SUBUNITS.entries()) {
    const fraction = amounts[index]! % 1;
    if (!fraction) continue;
    amounts[index] = Math.trunc(amounts[index]!);
    amounts[index + 1] = Number((amounts[index + 1]! + fraction * size).toFixed(6));
  }
  if (amounts.some(Number.isNaN)) return undefined;
  const written = (from: number, letters: string): string =>
    [...letters].map((letter, index) => (amounts[from + index] ? `${amounts[from + index]}${letter}` : '')).join('');
  const [date, time] = [written(0, 'YMWD'), written(4, 'HMS')];
  const duration = date || time ? `${sign}P${date}${time && `T${time}`}` : 'PT0S';
  return durationParts(duration) ? duration : undefined;
}
