/**
 * One way of writing values: the decimal mark, the order of a date's parts, or whether 15% is written
 * as `0.15` (`fraction`) or as `15` (`percent`).
 */
export type ValueForm = 'point' | 'comma' | 'dmy' | 'mdy' | 'ymd' | 'fraction' | 'percent';

/** What a text means in each of some forms; `undefined` where it is not valid in one. */
export type Readings = readonly (string | undefined)[];

/** A cell that means different things in forms that the column leaves open. */
export interface Doubt {
  readonly row: number;
  readonly text: string;
  readonly readings: readonly { readonly form: ValueForm; readonly value: string | undefined }[];
}

export const UNDECIDED = Symbol('undecided');

interface Example {
  readonly row: number;
  readonly text: string;
  readonly readings: Readings;
}

/** Decides the form of a column from all its values. */
export class FormVote {
  readonly #forms: readonly ValueForm[];
  readonly #valid: number[];
  /** For each pair of forms, the first cell that is valid in the one and means something else, or nothing, in the other. */
  readonly #differs: (Example | undefined)[] = [];
  /** For each pair of forms, whether some cell is valid only in the first. */
  readonly #excludes: boolean[] = [];
  #open: number[] = [0];

  constructor(forms: readonly ValueForm[]) {
    this.#forms = forms;
    this.#valid = forms.map(() => 0);
  }

  add(readings: Readings, text: string, row: number): void {
    const { length } = this.#forms;
    for (let one = 0; one < length; one++) {
      if (readings[one] === undefined) continue;
      this.#valid[one]!++;
      for (let other = 0; other < length; other++) {
        if (readings[other] === readings[one]) continue;
        this.#differs[one * length + other] ??= { row, text, readings };
        if (readings[other] === undefined) this.#excludes[one * length + other] = true;
      }
    }
  }

  /** Counts a value that is valid in one form only, unless it is the first such, which must go to `add`. */
  addAnother(form: ValueForm): boolean {
    const index = this.#forms.indexOf(form);
    const isKnown = this.#excludes[index * this.#forms.length + (index ? 0 : 1)] === true;
    if (isKnown) this.#valid[index]!++;
    return isKnown;
  }

  /** An answer is final. A preferred form yields to the values only if none of them speaks for it. */
  settle(answers: readonly ValueForm[], preferred: ValueForm | undefined): Doubt | undefined {
    const forms = this.#forms;
    const most = Math.max(...this.#valid);
    const best = forms.flatMap((_, index) => (this.#valid[index] === most ? index : []));
    const answer = forms.findIndex((form) => answers.includes(form));
    const liked = preferred ? forms.indexOf(preferred) : -1;
    const holds = liked >= 0 && (best.includes(liked) || this.#excludes[liked * forms.length + best[0]!]);
    this.#open = answer >= 0 ? [answer] : holds ? [liked] : best;
    const [example] = this.#open
      .flatMap((one) => this.#open.flatMap((other) => this.#differs[one * forms.length + other] ?? []))
      .sort((a, b) => a.row - b.row);
    if (!example) this.#open = this.#open.slice(0, 1);
    return (
      example && { ...example, readings: this.#open.map((at) => ({ form: forms[at]!, value: example.readings[at] })) }
    );
  }

  get decided(): ValueForm | undefined {
    return this.#open.length === 1 ? this.form : undefined;
  }

  /** The form decided on, or the first of those left open. */
  get form(): ValueForm {
    return this.#forms[this.#open[0]!]!;
  }

  pick(readings: Readings): string | undefined | typeof UNDECIDED {
    const open = this.#open;
    const value = readings[open[0]!];
    return open.length === 1 || open.every((at) => readings[at] === value) ? value : UNDECIDED;
  }
}
