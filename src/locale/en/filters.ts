import { defineTexts } from '../registry.js';

export const filtersTexts = defineTexts('filters', {});
