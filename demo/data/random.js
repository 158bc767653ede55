/** Seeded choices (mulberry32), the same in every engine. */
export function createRandom(seed) {
  let state = seed >>> 0;
  function next() {
    state = (state + 0x6d2b79f5) >>> 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  }
  const integer = (min, max) => min + Math.floor(next() * (max - min + 1));
  const pick = (items) => items[integer(0, items.length - 1)];
  return {
    integer,
    pick,
    chance: (share) => next() < share,
    /** An amount in whole cents; small ones are the most common. */
    money: (min, max) => Math.round((min + (max - min) * next() * next() * next()) * 100) / 100,
    /** Puts a digit for each `#` and a letter for each `?`. */
    fill: (mask) => mask.replace(/#/g, () => integer(1, 9)).replace(/\?/g, () => pick('ABEGHLNRSTW')),
    /** `count` different items. */
    sample(items, count) {
      const left = [...items];
      return Array.from({ length: count }, () => left.splice(integer(0, left.length - 1), 1)[0]);
    },
  };
}
