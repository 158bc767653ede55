import '../elements/collection/define.js';

export { GwCollection } from '../elements/collection/collection.js';
