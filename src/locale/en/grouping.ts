import { defineTexts } from '../registry.js';

export const groupingTexts = defineTexts('grouping', {});
