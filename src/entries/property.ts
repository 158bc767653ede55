import '../elements/property/define.js';

export { GwProperty } from '../elements/property/property.js';
