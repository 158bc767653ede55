import { register } from '../../renderers/ui/register.js';
import '../property/define.js';
import { GwPropertyGroup } from './property-group.js';

register('gw-property-group', GwPropertyGroup);
