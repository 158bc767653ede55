import { register } from '../../renderers/ui/register.js';
import { GwValidationSummary } from './validation-summary.js';

register('gw-validation-summary', GwValidationSummary);
