import { register } from '../../renderers/ui/register.js';
import '../collection/define.js';
import '../form/define.js';
import '../grid/define.js';
import { GwApp } from './app.js';

register('gw-app', GwApp);
