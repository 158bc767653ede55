import { defineTexts } from '../registry.js';

export const fieldsTexts = defineTexts('fields', {});
