import '../elements/login/define.js';

export { GwLogin } from '../elements/login/login.js';
