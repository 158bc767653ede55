import type { Filter } from '../../query/types.js';
import { propertyOf } from '../oracle.js';
import type { Check, Subject } from '../subject.js';
import { ORDER_OPERATORS, TEXT_OPERATORS, valuesAt } from './filters.js';
import { TYPED_PROPERTIES } from './reading.js';

const PATHS: Record<string, string[]> = {
  Gadgets: [...TYPED_PROPERTIES, 'Remark', 'Maker.MakerName', 'Maker.Stars', 'Parts', 'Badges'],
  Parts: ['PartName', 'Amount', 'PartNo'],
  Badges: ['BadgeId', 'BadgeName'],
};
// Services order awkward text by their own collations, and these types have tests of their order apart.
const UNORDERED = ['Remark', 'Tracker', 'Grade', 'InStock'];
const DEPTH = 3;
const DRAWS = 40;

/** Whole numbers below a bound, the same for the same seed (the Lehmer generator). */
function seeded(seed: number): (bound: number) => number {
  let state = (Math.abs(Math.trunc(seed)) % 2_147_483_646) + 1;
  return (bound) => (state = (state * 48_271) % 2_147_483_647) % bound;
}

/** Makes filter trees. With `promised` it keeps to what the adapter declares, so that a modest one is tried as hard. */
function filterMaker(subject: Subject, below: (bound: number) => number): (promised: boolean) => Filter {
  const pick = <T>(items: readonly T[]): T => items[below(items.length)]!;

  const isKnownToFail = (path: string): boolean =>
    Object.keys(subject.options.known ?? {}).some(
      (name) => name === `reads ${path}` || name.startsWith(`filters ${path} by`),
    );

  function leaf(entity: string, depth: number, promised: boolean): Filter {
    const path = pick(PATHS[entity]!.filter((each) => subject.holds(`${entity}.${each}`) && !isKnownToFail(each)));
    const { type, entity: target } = propertyOf(entity, path);
    if (target) return { path, op: pick(['any', 'all'] as const), filter: tree(target, Math.min(depth, 1), promised) };
    const values = valuesAt(entity, path);
    const value = (): unknown => (below(6) ? pick(values) : null);
    const op = pick([
      ...(['eq', 'ne', 'in', 'isEmpty'] as const),
      ...(UNORDERED.includes(path) ? [] : [...ORDER_OPERATORS, 'between' as const]),
      ...(type === 'string' ? TEXT_OPERATORS : []),
    ]);
    if (op === 'isEmpty') return { path, op };
    if (op === 'eq' || op === 'ne') return { path, op, value: value() };
    if (op === 'in') return { path, op, value: [pick(values), value(), value()] };
    if (op === 'between') {
      const places = [below(values.length), below(values.length)].sort((a, b) => a - b);
      return { path, op, value: places.map((place) => values[place]) };
    }
    if (!(TEXT_OPERATORS as readonly string[]).includes(op)) return { path, op, value: pick(values) };
    const word = String(pick(values.filter((each) => /^[ -~]+$/.test(String(each)))));
    const part = op === 'endsWith' ? word.slice(-2) : word.slice(op === 'contains' ? 1 : 0, 3);
    return { path, op, value: below(2) ? part.toUpperCase() : part };
  }

  function tree(entity: string, depth: number, promised: boolean): Filter {
    const { or, not } = subject.can('Gadgets');
    const kinds = ['leaf', 'and', ...(or || !promised ? ['or'] : [])];
    const kind = depth ? pick(depth === DEPTH ? kinds.slice(1) : kinds) : 'leaf';
    let node: Filter;
    if (kind === 'leaf') {
      let draws = 0;
      do node = leaf(entity, depth, promised);
      while (promised && !subject.canFilter(entity, node) && ++draws < DRAWS);
    } else {
      const parts = [tree(entity, depth - 1, promised), tree(entity, depth - 1, promised)];
      node = kind === 'or' ? { or: parts } : { and: parts };
    }
    return (not || !promised) && !below(4) ? { not: node } : node;
  }

  return (promised) => tree('Gadgets', DEPTH - below(2), promised);
}

export function randomChecks(): Check[] {
  return [
    {
      name: 'agrees on random filter trees',
      uses: ['Gadgets'],
      run(subject) {
        const { seed = 20_240_229, randomFilters = 60 } = subject.options;
        const make = filterMaker(subject, seeded(seed));
        const filters = Array.from({ length: randomFilters }, (_, index) => make(index % 6 !== 5));
        return subject.expectFilters('Gadgets', filters, false);
      },
    },
  ];
}
