import { membershipsOf } from '../state/graph.js';
import type { Node } from '../state/node.js';

/** Turns a record that the service no longer has into a new one with the same values, and what it owned likewise. */
export function renew(node: Node): void {
  if (node.isNew.value) return;
  for (const name of node.layout.sent) {
    const slot = node.slot(name);
    const isAssigned = node.definition.properties[name]!.generated || name === node.definition.version;
    if (isAssigned || slot.value === undefined) slot.accept(null);
    else slot.rebase(null);
    node.field(name).conflict.value = undefined;
  }
  for (const pin of node.pins.values()) pin.rebase(null);
  node.membership.value?.present.rebase(false);
  node.bornNew = node.isNew.value = true;
  node.gone.value = node.deleted.value = false;
  node.version = undefined;
  for (const members of membershipsOf(node)) {
    members.loaded.value = true;
    members.page.value = { offset: 0, more: false, unlisted: 0 };
    for (const member of members.all.value) {
      member.present.rebase(false);
      if (members.owned) renew(member.node);
    }
  }
}
