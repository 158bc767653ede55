import { DataError } from '../../schema/data-error.js';
import { foldName, sameNoun } from '../../schema/labels.js';
import { isRelation, own } from '../../schema/paths.js';
import { suggest } from '../../schema/suggest.js';
import type { EntityOverlay, Property, Schema } from '../../schema/types.js';

/** An application's names: a schema, or just each entity's property names. */
export type OwnNames = Readonly<Record<string, EntityOverlay | readonly string[]>>;

/** The service's name for an entity (`Orders`) or a property (`Orders.ShipCountry`) that matching cannot find. */
export type NameOverrides = Readonly<Record<string, string>>;

/** What an entity or a property is called on the other side. A relation shares its target's `members`. */
export interface Renaming {
  readonly name: string;
  members: Renamings;
  isRelation?: boolean;
  /** An enum's values. */
  values?: ReadonlyMap<unknown, { readonly name: string }>;
}

export type Renamings = Map<string, Renaming>;

type Wanted = Readonly<Record<string, Partial<Property>>>;
type Likeness = (ours: string, theirs: string) => boolean;
type Pair = readonly [toService: Renamings, fromService: Renamings];

const same: Likeness = (ours, theirs) => ours === theirs;
const folded: Likeness = (ours, theirs) => foldName(ours) === foldName(theirs);

/** Pairs names by each likeness in turn, wherever it leaves no choice. The service's other names stay as they are. */
function pairUp(ours: string[], theirs: string[], likenesses: Likeness[], into: Pair = [new Map(), new Map()]): Pair {
  const [toService, fromService] = into;
  const join = (our: string, their: string): void => {
    toService.set(our, { name: their, members: new Map() });
    fromService.set(their, { name: our, members: new Map() });
  };
  for (const alike of likenesses) {
    for (const our of ours.filter((name) => !toService.has(name))) {
      const found = theirs.filter((their) => !fromService.has(their) && alike(our, their));
      if (found.length === 1) join(our, found[0]!);
    }
  }
  for (const their of theirs.filter((name) => !fromService.has(name))) {
    let our = their;
    while (toService.has(our)) our += '_';
    join(our, their);
  }
  return into;
}

function overridden(overrides: NameOverrides, prefix: string, ours: string[], theirs: string[]): Likeness {
  for (const our of ours) {
    const their = own(overrides, prefix + our);
    if (their === undefined || theirs.includes(their)) continue;
    const message = `${prefix + our} is mapped to "${their}", which the service does not have.`;
    throw new DataError('validation', `${message} ${suggest(their, theirs)}`);
  }
  return (our, their) => own(overrides, prefix + our) === their;
}

/** The names that the overrides mention directly below a prefix. */
function mentioned(overrides: NameOverrides, prefix: string): string[] {
  const below = Object.keys(overrides).filter((path) => path.startsWith(prefix));
  return below.map((path) => path.slice(prefix.length).split('.', 1)[0]!);
}

function pairProperties(
  prefix: string,
  wanted: Wanted,
  found: Readonly<Record<string, Property>>,
  overrides: NameOverrides,
  [toService, fromService]: Pair,
  fallbacks: Likeness[] = [],
): void {
  const ours = [...new Set([...Object.keys(wanted), ...mentioned(overrides, prefix)])];
  const theirs = Object.keys(found);
  const ofOneKind =
    (alike: Likeness): Likeness =>
    (our, their) => {
      const { type, local } = own(wanted, our) ?? {};
      return !local && (!type || isRelation({ type }) === isRelation(found[their]!)) && alike(our, their);
    };
  const likenesses = [overridden(overrides, prefix, ours, theirs), ...[same, folded, ...fallbacks].map(ofOneKind)];
  toService.clear();
  fromService.clear();
  pairUp(ours, theirs, likenesses, [toService, fromService]);
  for (const [our, there] of toService) {
    const back = fromService.get(there.name)!;
    const [mine, other] = [own(wanted, our), found[there.name]!].map((property) => property?.items ?? property);
    if (other?.properties) {
      const members: Pair = [there.members, back.members];
      pairProperties(`${prefix}${our}.`, mine?.properties ?? {}, other.properties, overrides, members);
    } else if (mine?.options && other?.options) {
      const [ourValues, theirValues] = [mine.options, other.options].map((all) => all.map(({ value }) => value));
      [there.values, back.values] = pairUp(ourValues!, theirValues!, [same, folded]);
    }
  }
}

/** Finds the service's entity and property for each of the application's, and gives both directions. */
export function matchNames(service: Schema, names: OwnNames, overrides: NameOverrides): Pair {
  const ours = [...new Set([...Object.keys(names), ...mentioned(overrides, '')])];
  const theirs = Object.keys(service);
  const [toService, fromService] = pairUp(ours, theirs, [
    overridden(overrides, '', ours, theirs),
    same,
    folded,
    sameNoun,
  ]);

  function pairEntity(name: string, { name: theirName, members }: Renaming, withRelations: boolean): void {
    const given = own(names, name) ?? {};
    const { key, properties = {} }: EntityOverlay = Array.isArray(given)
      ? { properties: Object.fromEntries(given.map((each: string) => [each, {}])) }
      : (given as EntityOverlay);
    const found = service[theirName]!;
    // The second pass empties `members`, which a relation of the entity to itself still needs.
    const earlier = new Map(members);
    const inKey: Likeness = (our, their) =>
      key?.length === found.key.length && key.includes(our) && found.key[key.indexOf(our)] === their;
    const sameRelation: Likeness = (our, their) => {
      const [mine, other] = [own(properties, our), found.properties[their]!];
      const target = toService.get(mine?.entity ?? '');
      if (!mine || mine.type !== other.type || !target || target.name !== other.entity) return false;
      if (!mine.foreignKey || !other.foreignKey) return !mine.through || !other.foreignKey;
      const holder =
        target.members === members || (mine.type === 'reference' && !mine.inverse) ? earlier : target.members;
      return mine.foreignKey.map((part) => holder.get(part)?.name).join() === other.foreignKey.join();
    };
    const pair: Pair = [members, fromService.get(theirName)!.members];
    const fallbacks = withRelations ? [inKey, sameRelation, sameNoun] : [inKey];
    pairProperties(`${name}.`, properties, found.properties, overrides, pair, fallbacks);
  }

  // Relations are told apart by their foreign keys, so every entity's own properties come first.
  for (const withRelations of [false, true]) for (const entry of toService) pairEntity(...entry, withRelations);

  for (const { name: entity, members } of toService.values()) {
    for (const there of members.values()) {
      const property = service[entity]!.properties[there.name]!;
      const target = isRelation(property) && fromService.get(property.entity!);
      if (!target) continue;
      Object.assign(there, { isRelation: true, members: toService.get(target.name)!.members });
      Object.assign(fromService.get(entity)!.members.get(there.name)!, { isRelation: true, members: target.members });
    }
  }
  return [toService, fromService];
}
