import { registerShipped } from '../../locale/registry.js';
import texts from '../../locale/translations/tr.js';

registerShipped('tr', texts);

export default texts;
