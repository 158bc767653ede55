import { registerShipped } from '../../locale/registry.js';
import texts from '../../locale/translations/es.js';

registerShipped('es', texts);

export default texts;
