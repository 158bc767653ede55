import { registerShipped } from '../../locale/registry.js';
import texts from '../../locale/translations/pt.js';

registerShipped('pt', texts);

export default texts;
