import './named-adapters.js';
import '../elements/source/define.js';

export { GwSource } from '../elements/source/source.js';
