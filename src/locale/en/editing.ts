import { defineTexts } from '../registry.js';

export const editingTexts = defineTexts('editing', {});
