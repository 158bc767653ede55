import { registerShipped } from '../../locale/registry.js';
import texts from '../../locale/translations/zh.js';

registerShipped('zh', texts);

export default texts;
