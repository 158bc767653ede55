import { registerShipped } from '../../locale/registry.js';
import texts from '../../locale/translations/ru.js';

registerShipped('ru', texts);

export default texts;
