// What someone who writes an adapter needs besides the types in `gridwright/core`.
export { FULL_CAPABILITIES } from '../data/capabilities.js';
export { allOrNothing, saveInOrder } from '../data/save-in-order.js';
export { lowerFilter } from '../query/lower-filter.js';
export { setVersion } from '../query/selection.js';
