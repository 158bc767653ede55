import { registerShipped } from '../../locale/registry.js';
import texts from '../../locale/translations/de.js';

registerShipped('de', texts);

export default texts;
