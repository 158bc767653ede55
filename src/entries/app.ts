import '../elements/app/define.js';

export { GwApp, type AppNavigateDetail } from '../elements/app/app.js';
