import { batch } from '@preact/signals-core';
import { loadedPaths, storedKey } from '../load.js';
import { groupBy } from '../maps.js';
import { readRows } from '../read-rows.js';
import { absorb, markGone } from '../state/absorb.js';
import type { Node } from '../state/node.js';

function ownPaths(node: Node): string[] {
  return Object.keys(node.storedRow());
}

/** Reads stored records again and merges what it finds. Not finding one's own write proves no deletion. */
export async function reread(nodes: Iterable<Node>, extent: 'values' | 'relations' | 'own write'): Promise<void> {
  const stored = [...new Set(nodes)].filter((node) => !node.isNew.value);
  const reads = [...groupBy(stored, ({ entity }) => entity)].map(async ([entity, group]) => {
    const paths = new Set(group.flatMap(extent === 'relations' ? loadedPaths : ownPaths));
    const rows = await readRows(group[0]!.unit.runtime, entity, group.map(storedKey), paths);
    batch(() =>
      group.forEach((node, index) => {
        if (rows[index]) absorb(node, rows[index], 'merge');
        else if (extent !== 'own write') markGone(node);
      }),
    );
  });
  // Nothing may still be on its way when the turn passes to the next save.
  const failed = (await Promise.allSettled(reads)).find((read) => read.status === 'rejected');
  if (failed) throw failed.reason;
}
