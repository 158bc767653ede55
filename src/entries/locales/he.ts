import { registerShipped } from '../../locale/registry.js';
import texts from '../../locale/translations/he.js';

registerShipped('he', texts);

export default texts;
