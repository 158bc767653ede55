import { register } from '../../renderers/ui/register.js';
import { GwSaveButton } from './save-button.js';

register('gw-save-button', GwSaveButton);
