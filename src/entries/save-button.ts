import '../elements/save-button/define.js';

export { GwSaveButton } from '../elements/save-button/save-button.js';
