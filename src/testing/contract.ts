import { suggest } from '../schema/suggest.js';
import { expectThat, rejectionOf } from './expect.js';
import { contractSchema } from './fixture.js';
import type { ContractOptions, ContractTest } from './options.js';
import { isHeld, Subject } from './subject.js';
import { failureChecks } from './tests/failures.js';
import { filterChecks } from './tests/filters.js';
import { groupChecks } from './tests/groups.js';
import { pagingChecks } from './tests/paging.js';
import { randomChecks } from './tests/random-filters.js';
import { readingChecks } from './tests/reading.js';
import { relationChecks } from './tests/relations.js';
import { writeChecks } from './tests/writes.js';

function checkNames(option: string, given: readonly string[], names: readonly string[]): void {
  const unknown = given.find((name) => !names.includes(name));
  if (unknown) throw new TypeError(`"${option}" names "${unknown}", which the suite lacks. ${suggest(unknown, names)}`);
}

/**
 * The tests that every adapter must pass, for any test runner. Run them in order, one at a time.
 *
 * @example for (const { name, run } of contractTests({ adapter: () => mine(url) })) it(name, run);
 */
export function contractTests(options: ContractOptions): ContractTest[] {
  const { omit = [], known = {} } = options;
  const checks = [
    readingChecks,
    filterChecks,
    relationChecks,
    randomChecks,
    pagingChecks,
    groupChecks,
    writeChecks,
    failureChecks,
  ].flatMap((make) => make());
  const omissible = Object.entries(contractSchema).flatMap(([entity, { properties }]) => [
    entity,
    ...Object.keys(properties).map((name) => `${entity}.${name}`),
  ]);
  checkNames('omit', omit, omissible);
  checkNames(
    'known',
    Object.keys(known),
    checks.map(({ name }) => name),
  );

  let subject: Subject | undefined;
  return checks
    .filter(({ uses }) => uses.every((use) => isHeld(omit, use)))
    .map(({ name, run }) => ({
      name: known[name] ? `${name} (known to fail: ${known[name]})` : name,
      async run() {
        subject ??= new Subject(await options.adapter(), options);
        await subject.store.describe();
        if (!known[name]) return run(subject);
        expectThat(await rejectionOf(run(subject)), `"${name}" passes, so take it out of "known".`);
      },
    }));
}
