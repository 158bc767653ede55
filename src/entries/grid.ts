import '../elements/grid/define.js';

export { GwColumn } from '../elements/column/column.js';
export type { GridRecordDetail, GridRowDetail } from '../elements/grid/events.js';
export { GwGrid } from '../elements/grid/grid.js';
export type * from '../elements/grid/types.js';
