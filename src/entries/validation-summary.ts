import '../elements/validation-summary/define.js';

export { GwValidationSummary } from '../elements/validation-summary/validation-summary.js';
