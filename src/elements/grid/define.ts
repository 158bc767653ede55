import { register } from '../../renderers/ui/register.js';
import '../column/define.js';
import { GwGrid } from './grid.js';

register('gw-grid', GwGrid);
