import { registerShipped } from '../../locale/registry.js';
import texts from '../../locale/translations/ko.js';

registerShipped('ko', texts);

export default texts;
