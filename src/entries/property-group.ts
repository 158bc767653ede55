import '../elements/property-group/define.js';

export { GwPropertyGroup } from '../elements/property-group/property-group.js';
