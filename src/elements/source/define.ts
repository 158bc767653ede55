import { register } from '../../renderers/ui/register.js';
import { GwSource } from './source.js';

register('gw-source', GwSource);
