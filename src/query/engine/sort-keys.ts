import { mergeSort } from './merge-sort.js';
import type { Keys } from './radix-sort.js';
import { inChunks, sequence, type Task } from './slices.js';

const HIGH_WORD = new Uint32Array(Float64Array.of(1).buffer)[0] ? 0 : 1;
const SAMPLED_TEXTS = 10_000;
const KEYED_CHARACTERS = 128;

/** Keys in the order of the numbers: a float's bits are, once the sign is flipped and negative ones are inverted. */
export function numberKeys(numbers: Float64Array): Keys {
  const halves = new Int32Array(numbers.buffer);
  return {
    words: 2,
    word(item, depth) {
      const high = halves[2 * item + HIGH_WORD]!;
      return depth ? halves[2 * item + 1 - HIGH_WORD]! ^ (high >> 31) : high ^ ((high >> 31) | (1 << 31));
    },
  };
}

/** The code units in a sample of the texts. */
function* alphabetOf(values: readonly unknown[]): Task<number[]> {
  const stride = Math.ceil(values.length / SAMPLED_TEXTS);
  const seen = new Set<number>();
  yield* inChunks(Math.floor(values.length / stride), (from, to) => {
    for (let index = from; index < to; index++) {
      const text = String(values[index * stride] ?? '');
      for (let at = Math.min(text.length, KEYED_CHARACTERS); at--;) seen.add(text.charCodeAt(at));
    }
  });
  return [...seen];
}

/**
 * Keys that put texts nearly in the collator's order, by the rank of each character with case and accents ignored.
 * They know nothing of the Czech "ch", the German "ß" or characters outside the sample: the caller must correct them.
 */
export function* roughTextKeys(values: readonly unknown[], locale?: string): Task<Keys> {
  const codes = yield* alphabetOf(values);
  const { compare } = new Intl.Collator(locale, { sensitivity: 'base' });
  const byLetter = (a: number, b: number): number =>
    compare(String.fromCharCode(codes[a]!), String.fromCharCode(codes[b]!));
  const order = yield* sequence(codes.length);
  yield* mergeSort(order, byLetter);

  // Rank 0 is the end of a text, and 1 a character that the sample did not hold.
  const ranks = new Uint32Array(codes.reduce((largest, code) => Math.max(largest, code), 0) + 1).fill(1);
  let highest = 1;
  yield* inChunks(order.length, (from, to) => {
    for (let index = from; index < to; index++) {
      if (!index || byLetter(order[index - 1]!, order[index]!)) highest++;
      ranks[codes[order[index]!]!] = highest;
    }
  });

  const bits = 32 - Math.clz32(highest);
  const perWord = Math.floor(32 / bits);
  return {
    words: Math.ceil(KEYED_CHARACTERS / perWord),
    end: 0,
    word(item, depth) {
      const value = values[item];
      if (value === null) return 0;
      const text = typeof value === 'string' ? value : String(value);
      // Empty text comes after null.
      if (!text) return depth ? 0 : 1;
      let word = 0;
      for (let at = depth * perWord, end = at + perWord; at < end; at++) {
        word = (word << bits) | (at < text.length ? (ranks[text.charCodeAt(at)] ?? 1) : 0);
      }
      return word;
    },
  };
}
