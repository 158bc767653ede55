import { registerShipped } from '../../locale/registry.js';
import texts from '../../locale/translations/fr.js';

registerShipped('fr', texts);

export default texts;
