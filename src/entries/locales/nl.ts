import { registerShipped } from '../../locale/registry.js';
import texts from '../../locale/translations/nl.js';

registerShipped('nl', texts);

export default texts;
