import { exchangeTexts } from '../../locale/en/exchange.js';
import { parseValue } from '../../schema/parse.js';
import type { Property } from '../../schema/types.js';
import type { Cell, FileFormat } from '../read/sheet.js';
import type { DateSystem } from '../serial-dates.js';
import type { Doubt, ValueForm } from './form-vote.js';

/** Where cells come from, and what is known of how they are written. */
export interface Dialect {
  readonly source: FileFormat | 'clipboard';
  /** For words and messages. */
  readonly language: string;
  /** Settles what the values leave open. */
  readonly locale?: string;
  readonly dateSystem: DateSystem;
  /** Spaces around text are padding. */
  readonly padded: boolean;
}

/** Stands in the place of a value that could not be had. */
export class Refusal {
  /** Empty where the cell only waits for a question about its column to be answered. */
  readonly message: string;

  constructor(message: string) {
    this.message = message;
  }
}

export const WAITING = new Refusal('');

/** Reads the cells of one column as one property's values. Neither method is given an empty cell. */
export interface ColumnReader {
  /** Present where the form is decided from all the values: it is shown each before `settle` and `read`. */
  readonly survey?: (cell: Cell, row: number) => void;
  readonly settle?: (answers: readonly ValueForm[]) => Doubt | undefined;
  /** A value in the property's form, or a `Refusal`. */
  readonly read: (cell: Cell) => unknown;
}

const FEW = 6;
const MAX_REMEMBERED = 20_000;

/** Columns repeat their values, and reading one by the rules of a locale is slow. */
export function remembering<T>(read: (text: string) => T): (text: string) => T {
  const known = new Map<string, T>();
  // Comparing with a few texts is quicker than hashing one.
  const firstTexts: string[] = [];
  const firstResults: T[] = [];
  return (text) => {
    for (let at = 0; known.size <= FEW && at < firstTexts.length; at++)
      if (firstTexts[at] === text) return firstResults[at]!;
    let result = known.get(text);
    if (result === undefined) {
      result = read(text);
      if (known.size < FEW) firstResults[firstTexts.push(text) - 1] = result;
      if (known.size < MAX_REMEMBERED) known.set(text, result);
    }
    return result;
  };
}

/** Reads text exactly as if it were typed. */
export function asTyped(property: Property, text: string, language: string): unknown {
  const parsed = parseValue(property, text, language);
  return parsed.ok ? parsed.value : new Refusal(parsed.message);
}

/** What typing says about text that is not of the property's type. */
export function wrongType(property: Property, language: string): Refusal {
  return asTyped(property, '?', language) as Refusal;
}

export function otherForm(form: ValueForm, language: string): Refusal {
  const texts = exchangeTexts(language);
  return new Refusal(texts.otherForm(texts[form]));
}
