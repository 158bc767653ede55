import { defineTexts } from '../registry.js';

export const gridTexts = defineTexts('grid', {});
