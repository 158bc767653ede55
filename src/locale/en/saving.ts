import { defineTexts } from '../registry.js';

export const savingTexts = defineTexts('saving', {});
