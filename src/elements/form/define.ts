import { register } from '../../renderers/ui/register.js';
import '../property-group/define.js';
import '../property/define.js';
import '../save-button/define.js';
import '../validation-summary/define.js';
import { GwForm } from './form.js';

register('gw-form', GwForm);
