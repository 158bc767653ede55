import { defineTexts } from '../registry.js';

export const validationTexts = defineTexts('validation', {});
