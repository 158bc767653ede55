import { register } from '../../renderers/ui/register.js';
import { GwLogin } from './login.js';

register('gw-login', GwLogin);
