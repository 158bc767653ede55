import { register } from '../../../renderers/ui/register.js';
import { GwImportDialog } from './import-dialog.js';

register('gw-import-dialog', GwImportDialog);
