import { registerShipped } from '../../locale/registry.js';
import texts from '../../locale/translations/ar.js';

registerShipped('ar', texts);

export default texts;
