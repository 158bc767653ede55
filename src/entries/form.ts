import '../elements/form/define.js';

export { GwForm } from '../elements/form/form.js';
