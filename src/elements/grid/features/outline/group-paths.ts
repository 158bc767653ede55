import { canFilter, canSort } from '../../../../data/capabilities.js';
import { isScalar, resolvePath } from '../../../../schema/paths.js';
import type { Subject } from '../../core/binding.js';

/** The paths that the service groups by for a column: its own, or a reference's foreign key. None if it cannot. */
export function groupPaths({ schema, entity, can }: Subject, path: string): string[] | undefined {
  const steps = resolvePath(schema, entity, path);
  const { property } = steps.at(-1)!;
  if (!can.groups || steps.some((step) => step.property.type === 'collection' || step.property.inverse))
    return undefined;
  const paths = isScalar(property) ? [path] : property.foreignKey?.map((name) => path.replace(/[^.]*$/, () => name));
  return paths?.every((each) => canFilter(schema, entity, each, can) && canSort(schema, entity, each, can))
    ? paths
    : undefined;
}
