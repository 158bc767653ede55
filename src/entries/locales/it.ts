import { registerShipped } from '../../locale/registry.js';
import texts from '../../locale/translations/it.js';

registerShipped('it', texts);

export default texts;
