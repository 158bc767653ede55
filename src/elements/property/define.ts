import '../../renderers/editors.js';
import { register } from '../../renderers/ui/register.js';
import '../reference/define.js';
import { GwProperty } from './property.js';

register('gw-property', GwProperty);
