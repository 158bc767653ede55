import { register } from '../../renderers/ui/register.js';
import { GwColumn } from './column.js';

register('gw-column', GwColumn);
