import { registerShipped } from '../../locale/registry.js';
import texts from '../../locale/translations/pl.js';

registerShipped('pl', texts);

export default texts;
