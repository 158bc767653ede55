import { registerShipped } from '../../locale/registry.js';
import texts from '../../locale/translations/ja.js';

registerShipped('ja', texts);

export default texts;
